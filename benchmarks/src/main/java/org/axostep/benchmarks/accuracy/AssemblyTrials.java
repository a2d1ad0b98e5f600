package org.axostep.benchmarks.accuracy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.benchmarks.InputFiles;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.parts.RoundParts;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Json;
import org.axostep.schemas.Options;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec3;

/** A round or square pin in its hole, with a known gap, and both turned and moved at random. */
final class AssemblyTrials {
    /** Millimetres below which the assembly asks for a pair to be reported. */
    private static final double CLEARANCE = 1;

    /** Millimetres by which a reported distance may differ from the gap: a hundredth of the least gap. */
    private static final double SLACK = 5e-4;

    private record TrueGap(double gap) implements Truth {
        @Override
        public boolean holds(Outcome outcome, int solution) {
            List<Clash> clashes = outcome.result().report().clashes();
            if (gap > CLEARANCE) {
                return clashes.isEmpty();
            }
            Clash.State state = gap > 0 ? Clash.State.NEAR : gap < 0 ? Clash.State.INTERFERING : Clash.State.TOUCHING;
            return clashes.size() == 1
                    && clashes.get(0).state() == state
                    && Math.abs(clashes.get(0).distance() - Math.max(0, gap)) < SLACK;
        }
    }

    private AssemblyTrials() {}

    static Trial fit(int seed) {
        Random random = InputFiles.random(seed);
        boolean round = seed / 4 % 2 == 0;
        double hole = random.nextDouble(4, 9);
        double gap = switch (seed % 4) {
            case 0 -> -random.nextDouble(0.05, 0.5);
            case 1 -> 0;
            case 2 -> random.nextDouble(0.05, 0.9);
            default -> random.nextDouble(1.1, 2);
        };
        Csg block = Csg.box(new Vec3(-20, -15, 0), new Vec3(25, 18, 12)).minus(pin(round, hole));
        Affine place = Affine.frame(direction(random).times(50), direction(random), direction(random));
        List<Vec3> rotation = IntStream.range(0, 3)
                .mapToObj(i ->
                        new Vec3(place.x().get(i), place.y().get(i), place.z().get(i)))
                .toList();
        List<?> parts = Stream.of("block.step", "pin.step")
                .map(file -> Map.of("file", file, "rotation", rotation, "translation", place.origin()))
                .toList();
        Source assembly = new Source(
                "part.assembly.json",
                Blob.of(Json.write(Map.of("clearance", CLEARANCE, "parts", parts))),
                Map.of("block.step", step(block), "pin.step", step(pin(round, hole - gap))));
        return new Trial(
                assembly, Options.DEFAULT, (round ? "round" : "square") + " pin, gap " + gap, new TrueGap(gap));
    }

    private static Csg pin(boolean round, double half) {
        return round
                ? Csg.cylinder(new Vec3(0, 0, -6), new Vec3(0, 0, 21), half)
                : Csg.box(new Vec3(-half, -half, -6), new Vec3(half, half, 21));
    }

    private static Blob step(Csg recipe) {
        return Blob.of(InputFiles.step(BrepModels.write(RoundParts.solid(recipe))));
    }

    private static Vec3 direction(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }
}
