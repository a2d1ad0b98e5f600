package org.axostep.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.axostep.converters.Pipeline;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.FlatSheet;
import org.axostep.converters.parts.KnownRoundPart;
import org.axostep.converters.parts.Soups;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Result;
import org.axostep.schemas.Solids;

/** A part as a file of one kind or another. Its number in the series chooses the view and the manner. */
public final class InputFiles {
    private InputFiles() {}

    /** As the product writes it. */
    public static byte[] step(Model part) {
        Message solids = Message.of(Job.of("part", Unhurried.OPTIONS), new Solids(List.of(part), null));
        return Pipeline.with().runUntil(solids, "").body(Result.class).files().stream()
                .filter(file -> file.name().equals("part.step"))
                .findFirst()
                .orElseThrow()
                .content()
                .bytes();
    }

    /** Binary STL, with facets that stand off the faces by 0.02 to 0.2 mm. */
    public static byte[] roundMesh(KnownRoundPart part, int number) {
        return Soups.binaryStl(part.faceted(random(number).nextDouble(0.02, 0.2)), number);
    }

    /** DXF, in an isometric or a trimetric view, and with or without tangent edges. */
    public static byte[] roundPictorial(KnownRoundPart part, int number, boolean hidden) {
        return Drawings.curvedDxf(part.drawn(view(number), hidden, number % 4 < 2))
                .getBytes(UTF_8);
    }

    /** The isometric for even numbers, and for odd ones a trimetric from the same quarter. */
    public static Axes view(int number) {
        Random random = random(number);
        return number % 2 == 0
                ? Views.ISOMETRIC
                : Views.orthographic(random.nextDouble(20, 70), random.nextDouble(20, 45));
    }

    /** Flat views with hidden lines at 1:2, in first or third angle, close enough together for an A4 sheet. */
    public static FlatSheet sheet(KnownRoundPart part, int number, FlatSheet.Side... sides) {
        FlatSheet sheet = new FlatSheet(part.recipe());
        sheet.thirdAngle = number % 2 == 0;
        sheet.scale = 0.5;
        sheet.pitch = 130;
        return sheet.view(sides);
    }

    /** Random's own first values are alike for neighbouring seeds. */
    public static Random random(int number) {
        return new Random(new SplittableRandom(number).nextLong());
    }
}
