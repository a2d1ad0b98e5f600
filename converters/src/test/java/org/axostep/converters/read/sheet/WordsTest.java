package org.axostep.converters.read.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.axostep.converters.drawing.DigitGroups;
import org.axostep.schemas.Drawing.Style;
import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void hiddenLayersAreKnownByNameInManyLanguages() {
        assertThat(List.of(
                        "HiddenLines",
                        "VIEW1-HID",
                        "LÍNEAS_OCULTAS",
                        "Arêtes cachées",
                        "verdeckt",
                        "linee nascoste",
                        "Скрытые",
                        "かくれ線",
                        "虚线",
                        "숨은선",
                        "AM_3"))
                .allMatch(name -> LineStyles.ofName(name) == Style.HIDDEN);
        assertThat(List.of(
                        "0",
                        "Visible",
                        "Unhidden",
                        "Hidraulica",
                        "Dashboard",
                        "Assembly",
                        "Штриховка",
                        "AM_30",
                        "Non-Hidden",
                        "NotHidden",
                        "sin ocultas",
                        "nicht verdeckt",
                        "Hidden lines removed"))
                .allMatch(name -> LineStyles.ofName(name) == Style.SOLID);
        assertThat(List.of("CENTER2", "MITTE", "DASHDOT", "dash-dot"))
                .allMatch(name -> LineStyles.ofName(name) == Style.CENTRE);
    }

    @Test
    void thousandsSeparatorsAreToldFromDecimalMarks() {
        assertThat(List.of("1,200.00", "1.200,00", "1 200", "1'200", "1200,0", "1,200.0 mm"))
                .allMatch(text -> LengthText.millimetres(text, 1) == 1200 && !DigitGroups.isOpen(text));
        assertThat(LengthText.millimetres("1,200,000", 1)).isEqualTo(1_200_000);
        assertThat(List.of("1,200", "1.200 mm", "(12,500)")).allMatch(DigitGroups::isOpen);
        assertThat(List.of("0,125", "1234,567", "12,5", "1.250\"", "40±1,000")).noneMatch(DigitGroups::isOpen);
    }

    @Test
    void lengthsAreReadAsDraughtsmenWriteThem() {
        Map<String, Double> texts = Map.of(
                "70",
                70.0,
                "12,5 cm",
                125.0,
                "2 1/2\"",
                63.5,
                "1'-6\"",
                457.2,
                "40±0.1",
                40.0,
                "(25)",
                25.0,
                "2X 15 TYP",
                15.0,
                "30 h7",
                30.0,
                "3/4 in",
                19.05,
                ".5",
                0.5);
        texts.forEach((text, mm) ->
                assertThat(LengthText.millimetres(text, 1)).as(text).isCloseTo(mm, within(1e-9)));
        assertThat(List.of("R5", "Ø10", "45°", "M6", "1:2", "2x45", "", "Note 3"))
                .allMatch(text -> LengthText.millimetres(text, 1) == 0);
    }
}
