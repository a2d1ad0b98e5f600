package org.axostep.benchmarks.accuracy;

import org.axostep.benchmarks.InputFiles;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.FlatSheet;
import org.axostep.converters.parts.FlatSheet.Side;
import org.axostep.converters.parts.KnownRoundPart;
import org.axostep.converters.parts.PrintedSheet;
import org.axostep.converters.parts.RoundParts;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Vec2;

/** Inputs that show parts with round faces. Each takes the number of its case as its seed. */
final class RoundTrials {
    private RoundTrials() {}

    static Trial rounded(int seed) {
        RoundParts parts = parts(seed);
        return pictorial(seed / 4 % 2 == 0 ? parts.knownBracket() : parts.knownPlate(), seed, true);
    }

    static Trial turned(int seed) {
        return pictorial(parts(seed).knownShaft(), seed, true);
    }

    /** Brackets and plates, whose features all show. A shaft may hide its chamfer or its flat. */
    static Trial outline(int seed) {
        RoundParts parts = parts(seed);
        return pictorial(seed / 4 % 2 == 0 ? parts.knownBracket() : parts.knownPlate(), seed, false);
    }

    /** A DXF of three views at full size, with no frame or text to tell first angle from third. */
    static Trial flatViews(int seed) {
        KnownRoundPart part = parts(seed).next(seed);
        FlatSheet sheet = new FlatSheet(part.recipe());
        sheet.thirdAngle = seed % 2 == 0;
        sheet.pitch = 130;
        return Trial.of(
                ".dxf",
                Drawings.curvedDxf(sheet.view(Side.FRONT, Side.TOP, Side.RIGHT).traces()),
                part,
                TrueSolid.of(part));
    }

    static Trial print(int seed) {
        KnownRoundPart part = parts(seed).next(seed);
        return Trial.of(
                ".pdf",
                InputFiles.sheet(part, seed, Side.FRONT, Side.TOP, Side.RIGHT).pdf(),
                part,
                TrueSolid.of(part));
    }

    static Trial plot(int seed) {
        KnownRoundPart part = parts(seed).next(seed);
        PrintedSheet page =
                new PrintedSheet().traces(part.drawn(InputFiles.view(seed), true, seed % 4 < 2), new Vec2(120, 90));
        return Trial.of(".pdf", page.pdf(), part, TrueSolid.of(part).upToScale());
    }

    static Trial mesh(int seed) {
        KnownRoundPart part = parts(seed).next(seed);
        return Trial.of(".stl", InputFiles.roundMesh(part, seed), part, TrueSolid.of(part));
    }

    static Trial step(int seed) {
        KnownRoundPart part = parts(seed).next(seed);
        return Trial.of(".stp", InputFiles.step(BrepModels.write(part.brep())), part, TrueSolid.of(part));
    }

    private static Trial pictorial(KnownRoundPart part, int seed, boolean hidden) {
        TrueSolid truth = TrueSolid.of(part);
        return Trial.of(
                ".dxf",
                InputFiles.roundPictorial(part, seed, hidden),
                part,
                InputFiles.view(seed).equals(Views.ISOMETRIC) ? truth : truth.upToScale());
    }

    private static RoundParts parts(int seed) {
        return new RoundParts(InputFiles.random(-seed).nextLong());
    }
}
