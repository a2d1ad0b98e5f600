package org.axostep.converters.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import org.axostep.converters.support.Decimals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeTextTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "12,50|12.5",
                "40 ±0.1|40",
                "35 +0.05/-0.02|35",
                "Ø20 H7|DIAMETER 20",
                "4X Ø5.5 THRU|DIAMETER 5.5",
                "6-Ø3.2|DIAMETER 3.2",
                "O4.1, 3.3 Deep (x4)|DIAMETER 4.1",
                "Ø2.50 ↧5|DIAMETER 2.5",
                "2 x 3.20|3.2",
                "R.03 TYP|RADIUS 0.03",
                "1 1/2\"|38.1",
                "25.4 [1.00]|25.4",
                "2 x M3x0.5 - 6H ↧6|THREAD 3",
                "1/4-20 UNC-2B|THREAD 6.35",
                "#10-32 UNF|THREAD 4.826",
                "Ø6.6 for M6 screw|DIAMETER 6.6",
                "1 x 45°|~~",
                "CHAMFER 0.5|~~",
                "SCALE 1:2|~~"
            })
    void sizesAreToldFromCountsTolerancesAndDepths(String text, String expected) {
        assertThat(SizeText.in(text).stream()
                        .map(size -> (size.kind() == null ? "" : size.kind() + " ")
                                + Decimals.figures(size.millimetres(1), 6))
                        .collect(Collectors.joining(", ")))
                .isEqualTo(expected);
    }

    @Test
    void theLastPlaceIsInTheSheetsUnit() {
        assertThat(SizeText.in("1.120").get(0).lastPlace(25.4)).isCloseTo(0.0254, within(1e-12));
    }
}
