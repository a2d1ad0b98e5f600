package org.axostep.benchmarks.accuracy;

import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.axostep.benchmarks.InputFiles;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Drawings.Hidden;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.Sketcher;
import org.axostep.converters.parts.Soups;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Json;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;

/** Inputs that show parts with flat faces. Each takes the number of its case as its seed. */
final class FlatTrials {
    /** How far a face of a sketched part may be from its place, as a share of the diagonal. */
    private static final double SKETCHED = 0.05;

    private FlatTrials() {}

    /** A wireframe with no dashes, whose axes are given. */
    static Trial oblique(int seed) {
        KnownPart part = RandomParts.irregular(seed).next();
        Axes view = List.of(Views.CAVALIER, Views.CABINET, Views.MILITARY).get(seed % 3);
        return dxf(part, view, Hidden.SOLID).with(Options.builder().axes(view));
    }

    static Trial isometric(int seed) {
        return dxf(RandomParts.irregular(seed).next(), Views.ISOMETRIC, Hidden.DASHED);
    }

    static Trial trimetric(int seed) {
        KnownPart part = RandomParts.irregular(seed).next();
        String svg = Drawings.svg(part.model(), Views.trimetric(InputFiles.random(-seed)), Hidden.DASHED);
        return Trial.of(".svg", svg, part, TrueSolid.of(part).upToScale());
    }

    static Trial coincident(int seed) {
        return dxf(RandomParts.round(seed).next(), Views.ISOMETRIC, Hidden.DASHED);
    }

    static Trial visible(int seed) {
        KnownPart part = first(seed, model -> Drawings.everyFaceShows(model, Views.ISOMETRIC));
        return dxf(part, Views.ISOMETRIC, Hidden.OMITTED);
    }

    /** A part that a person might sketch: one of up to twelve faces, with its hidden lines in dashes. */
    static Trial strokes(int seed) {
        KnownPart part = first(seed, model -> model.faces().size() <= 12);
        Random random = InputFiles.random(-seed);
        Axes view = Views.orthographic(random.nextDouble(25, 40), random.nextDouble(20, 30));
        Sketcher hand =
                new Sketcher(seed, 1.5).sketch(Sketcher.onScreen(Drawings.lines(part.model(), view, Hidden.DASHED)));
        return Trial.of(
                ".strokes.json",
                Json.write(hand.strokes()),
                part,
                TrueSolid.of(part).upToScale().within(SKETCHED));
    }

    static Trial mesh(int seed) {
        KnownPart part = RandomParts.irregular(seed).next();
        return switch (seed % 3) {
            case 0 -> Trial.of(".stl", Soups.binaryStl(part.model(), seed), part, TrueSolid.of(part));
            case 1 -> Trial.of(".stl", Soups.stl(part.model(), seed), part, TrueSolid.of(part));
            default -> Trial.of(".obj", Soups.obj(part.model(), seed), part, TrueSolid.of(part));
        };
    }

    static Trial step(int seed) {
        KnownPart part = RandomParts.irregular(seed).next();
        return Trial.of(".stp", InputFiles.step(part.model()), part, TrueSolid.of(part));
    }

    private static KnownPart first(int seed, Predicate<Model> wanted) {
        return Stream.generate(RandomParts.irregular(seed)::next)
                .filter(part -> wanted.test(part.model()))
                .findFirst()
                .orElseThrow();
    }

    private static Trial dxf(KnownPart part, Axes view, Hidden hidden) {
        return Trial.of(".dxf", Drawings.dxf(part.model(), view, hidden), part, TrueSolid.of(part));
    }
}
