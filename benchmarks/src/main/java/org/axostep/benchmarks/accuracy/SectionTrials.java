package org.axostep.benchmarks.accuracy;

import java.util.List;
import java.util.Random;
import org.axostep.benchmarks.InputFiles;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.parts.HolePlate;
import org.axostep.converters.parts.RoundParts;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Options;
import org.axostep.schemas.Report;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Cuts through STEP solids, whose areas and halves follow from formulas. */
final class SectionTrials {
    /** The share by which a figure may differ from its formula: cuts of analytic faces are exact but for rounding. */
    private static final double SHARE = 1e-6;

    private record TrueCut(double area, double above, double below) implements Truth {
        @Override
        public boolean holds(Outcome outcome, int solution) {
            List<Report.SectionFigures> sections = outcome.result().report().sections();
            return sections.size() == 1
                    && Truth.isNear(sections.get(0).area(), area, SHARE)
                    && Truth.isNear(outcome.volumeOf("part.section1.above.step"), above, SHARE)
                    && Truth.isNear(outcome.volumeOf("part.section1.below.step"), below, SHARE);
        }
    }

    private SectionTrials() {}

    static Trial section(int seed) {
        Random random = InputFiles.random(seed);
        return switch (seed % 4) {
            case 0 -> ball(random);
            case 1 -> ring(random);
            case 2 -> block(random, 0);
            default -> block(random, 1 + random.nextInt(6));
        };
    }

    /** A ball of radius 5, cut in any direction. */
    private static Trial ball(Random random) {
        SeamlessParts.Known ball = SeamlessParts.ball();
        Vec3 normal = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
        double at = random.nextDouble(-4, 4);
        double cap = Math.PI * (5 - at) * (5 - at) * (10 + at) / 3;
        return trial(
                ball.brep(),
                "ball",
                Cut.of(normal.times(at), normal),
                new TrueCut(Math.PI * (25 - at * at), cap, ball.volume() - cap));
    }

    /** A torus of radii 10 and 2, cut square to its axis. Pappus's rule gives the volumes. */
    private static Trial ring(Random random) {
        SeamlessParts.Known ring = SeamlessParts.ring();
        double at = random.nextDouble(-1.8, 1.8);
        double half = Math.sqrt(4 - at * at);
        double above = 20 * Math.PI * (4 * Math.acos(at / 2) - at * half);
        return trial(
                ring.brep(),
                "ring",
                Cut.of(new Vec3(0, 0, at), new Vec3(0, 0, 1)),
                new TrueCut(40 * Math.PI * half, above, ring.volume() - above));
    }

    /** A block with through holes, cut on a slant that stays between its top and bottom. */
    private static Trial block(Random random, int holes) {
        HolePlate plan = HolePlate.of(6, random.nextLong());
        HolePlate block =
                new HolePlate(plan.length(), plan.width(), 40, plan.holes().subList(0, holes));
        Vec2 slope = new Vec2(random.nextDouble(-0.1, 0.1), random.nextDouble(-0.1, 0.1));
        double height = random.nextDouble(15, 25);
        Vec2 middle = new Vec2(block.length() / 2, block.width() / 2);
        double below = block.length() * block.width() * (height + slope.dot(middle));
        for (HolePlate.Hole hole : block.holes()) {
            below -= Math.PI * hole.radius() * hole.radius() * (height + slope.dot(hole.centre()));
        }
        Vec3 normal = new Vec3(-slope.x(), -slope.y(), 1);
        double area = block.volume() / block.thickness() * normal.length();
        return trial(
                RoundParts.solid(block.recipe()),
                "block with " + holes + " holes",
                Cut.of(new Vec3(0, 0, height), normal),
                new TrueCut(area, block.volume() - below, below));
    }

    private static Trial trial(Brep solid, String what, Cut cut, Truth truth) {
        return Trial.of(".stp", InputFiles.step(BrepModels.write(solid)), what, truth)
                .with(Options.builder().sections(List.of(cut)));
    }
}
