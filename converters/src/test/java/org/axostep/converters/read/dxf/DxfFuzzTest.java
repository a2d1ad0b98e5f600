package org.axostep.converters.read.dxf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.Views;
import org.axostep.converters.read.ReadStage;
import org.axostep.converters.tidy.TidyStage;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Body;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Source;
import org.junit.jupiter.api.Test;

/** Damaged files give a result or a refusal, never another exception. {@code -Dfuzz.rounds=N} runs it for longer. */
class DxfFuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1000);
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1",
            "2",
            "16",
            "64",
            "1e29",
            "1e-300",
            "99",
            "NaN",
            "",
            "PART",
            "INSERT",
            "POLYLINE",
            "VERTEX",
            "SPLINE",
            "MESH",
            "3DFACE",
            "ENDSEC",
            "BLOCK",
            "\\U+D800",
            "\\M+9FFFF");

    private static String sample() {
        StringBuilder part = new StringBuilder();
        for (Line line : Drawings.lines(
                PartBuilder.block(30, 20, 10).build().model(), Views.ISOMETRIC, Drawings.Hidden.DASHED)) {
            part.append(Dxf.line(
                    line.from().x(), line.from().y(), line.to().x(), line.to().y(), "30=0|8=" + line.style()));
        }
        return Dxf.section("HEADER", "9=$INSUNITS|70=4|9=$DWGCODEPAGE|3=ANSI_1252")
                + Dxf.section("TABLES", "0=LTYPE|2=D|49=2|49=-1|0=LAYER|2=HIDDEN|6=D|70=0|62=7|0=DIMSTYLE|2=S|144=2")
                + Dxf.section("BLOCKS", "0=BLOCK|2=PART|10=0|20=0|" + part + "0=ENDBLK")
                + Dxf.entities("0=INSERT|2=PART|10=0|20=0|41=1|42=1|50=0|70=1|44=9|210=0|220=0|230=1|"
                        + "0=LWPOLYLINE|70=1|10=-90|20=-90|42=0|10=90|20=-90|10=90|20=90|10=-90|20=90|"
                        + "0=POLYLINE|70=0|71=2|72=1|0=VERTEX|70=0|10=70|20=70|71=1|0=VERTEX|10=80|20=70|42=0|0=SEQEND|"
                        + "0=ARC|10=70|20=-70|40=3|50=0|51=90|0=SPLINE|71=1|40=0|40=0|40=1|40=1|10=60|20=60|10=61|20=65|"
                        + "0=MTEXT|10=5|20=5|40=2|1={\\S1/2;}|0=DIMENSION|70=1|3=S|1=<>|13=0|23=0|14=0|24=10");
    }

    private static byte[] damaged(String sample, Random random) {
        if (random.nextInt(3) == 0) {
            byte[] bytes = random.nextBoolean()
                    ? Dxf.binary(sample, random.nextBoolean())
                    : Dxf.text(sample).getBytes(StandardCharsets.UTF_8);
            for (int i = random.nextInt(4); i > 0; i--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
        }
        List<String> tags = new ArrayList<>(Dxf.split(sample));
        for (int i = random.nextInt(5); i >= 0; i--) {
            int at = random.nextInt(tags.size());
            switch (random.nextInt(4)) {
                case 0 -> tags.remove(at);
                case 1 -> tags.add(at, tags.get(random.nextInt(tags.size())));
                default ->
                    tags.set(at, tags.get(at).replaceFirst("=.*", "=") + VALUES.get(random.nextInt(VALUES.size())));
            }
        }
        return Dxf.text(String.join("|", tags)).getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void damagedFilesAreReadOrRefused() {
        String sample = sample();
        Random random = new Random(1);
        Set<String> outcomes = new TreeSet<>();
        for (int round = 0; round < ROUNDS; round++) {
            Source source = Source.of("part.dxf", Blob.of(damaged(sample, random)));
            Message message = new ReadStage().process(Message.of(Job.of("part", Options.DEFAULT), source));
            Body body = message.body() instanceof Drawing
                    ? new TidyStage().process(message).body()
                    : message.body();
            if (body instanceof Graph graph) {
                assertThat(graph.noise() + graph.correction() + graph.mmPerUnit() + Flat.size(graph.corners()))
                        .as("round %d", round)
                        .isFinite();
                assertThat(graph.edges()).as("round %d", round).allMatch(edge -> edge.from() != edge.to());
            }
            outcomes.add(
                    body instanceof Rejection rejection
                            ? rejection.problems().get(0).code()
                            : body.getClass().getSimpleName());
        }
        assertThat(outcomes).contains("Graph", "CURVED_EDGE", "MALFORMED_FILE", "TRUNCATED_FILE", "LIMIT_EXCEEDED");
    }
}
