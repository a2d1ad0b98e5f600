package org.axostep.converters.read.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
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
        assertThat(List.of("0", "Visible", "Unhidden", "Hidraulica", "Dashboard", "Assembly", "Штриховка", "AM_30"))
                .allMatch(name -> LineStyles.ofName(name) == Style.SOLID);
        assertThat(List.of("CENTER2", "MITTE", "DASHDOT", "dash-dot"))
                .allMatch(name -> LineStyles.ofName(name) == Style.CENTRE);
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
