package org.axostep.converters.clash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.axostep.schemas.Clash.State.INTERFERING;
import static org.axostep.schemas.Clash.State.NEAR;
import static org.axostep.schemas.Clash.State.TOUCHING;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.axostep.converters.Pipeline;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.Soups;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Clashes;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Report;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class ClashStageTest {
    private static final int ROUNDS = Integer.getInteger("clash.rounds", 25);
    private static final Options UNHURRIED = Options.builder().timeLimit(3600.0).build();
    private static final double CLEARANCE = 0.75;
    private static final double EXACT = 1e-8;

    private static final Model CUBE = Blocks.box(1, 1, 1).model();
    private static final Model BLOCK = Blocks.box(3, 3, 3).model();

    @Test
    void aPartWhollyInsideAnotherInterferes() {
        assertInAnyPose(BLOCK, CUBE, Pose.at(1, 1, 1), INTERFERING, 0);
        assertInAnyPose(BLOCK, CUBE, Pose.at(0, 0, 0), INTERFERING, 0);
    }

    @Test
    void identicalPartsInOnePlaceInterfere() {
        assertInAnyPose(BLOCK, BLOCK, Pose.at(0, 0, 0), INTERFERING, 0);
    }

    @Test
    void partsThatOverlapWithFlushSidesInterfere() {
        assertInAnyPose(CUBE, CUBE, Pose.at(0.5, 0, 0), INTERFERING, 0);
        assertInAnyPose(CUBE, CUBE, Pose.at(0.5, 0.5, 0), INTERFERING, 0);
    }

    @Test
    void partsTouchAtAFaceAnEdgeOrACorner() {
        assertInAnyPose(CUBE, CUBE, Pose.at(1, 0, 0), TOUCHING, 0);
        assertInAnyPose(CUBE, CUBE, Pose.at(1, 1, 0.5), TOUCHING, 0);
        assertInAnyPose(CUBE, CUBE, Pose.at(1, 1, 1), TOUCHING, 0);
        Pose onItsEdge = Pose.facing(new Vec3(1, 0, 1), new Vec3(0, 1, 0), new Vec3(0.5, -0.5, 1));
        assertInAnyPose(CUBE, CUBE, onItsEdge, TOUCHING, 0);
    }

    @Test
    void aPegInItsHoleOnlyTouchesUntilItIsPushedAside() {
        Model plate = Blocks.box(3, 3, 1).without(new Vec3(1, 1, 0)::equals).model();
        Model peg = Blocks.box(1, 1, 3).model();

        assertInAnyPose(plate, peg, Pose.at(1, 1, -1), TOUCHING, 0);
        assertInAnyPose(plate, CUBE, Pose.at(1, 1, 0), TOUCHING, 0);
        assertInAnyPose(plate, peg, Pose.at(1.00001, 1, -1), INTERFERING, 0);
    }

    @Test
    void aRoundPegTouchesItsHoleJamsWhenTurnedAndIsNearWhenThinner() {
        int sides = 48;
        PartBuilder builder = PartBuilder.block(40, 40, 10);
        assertThat(builder.hole(new Vec3(20, 20, 10), Outlines.regular(sides, 10, 0)))
                .isTrue();
        Model plate = builder.build().model();
        Model peg =
                PartBuilder.prism(Outlines.regular(sides, 10, 0), 2, 30).build().model();
        Model thinner = PartBuilder.prism(Outlines.regular(sides, 9.9, 0), 2, 30)
                .build()
                .model();
        Pose through = Pose.at(20, 20, -5);

        assertInAnyPose(plate, peg, through, TOUCHING, 0);
        assertInAnyPose(plate, peg, Pose.facing(new Vec3(1, 0.001, 0), through.y(), through.origin()), INTERFERING, 0);
        assertInAnyPose(plate, thinner, through, NEAR, 0.1 * Math.cos(Math.PI / sides));
    }

    @Test
    void sharpWedgesThatLieOnEachOtherOnlyTouch() {
        Model lower = PartBuilder.prism(Outlines.of(0, 0, 100, 0, 0, 1), 2, 10)
                .build()
                .model();
        Pose flipped = Pose.facing(new Vec3(-1, 0, 0), new Vec3(0, -1, 0), new Vec3(100, 1, 0));

        assertInAnyPose(lower, lower, flipped, TOUCHING, 0);
        assertInAnyPose(lower, lower, flipped.then(Pose.at(-0.01, 0, 0)), INTERFERING, 0);
        assertInAnyPose(lower, BLOCK, Pose.at(100, -1, 1), TOUCHING, 0);
    }

    @Test
    void aPartInAVoidIsNotInTheMaterial() {
        Vec3 middle = new Vec3(1.5, 1.5, 1.5);
        Model hollow =
                Blocks.box(4, 4, 4).without(cube -> cube.distance(middle) < 1).model();

        assertInAnyPose(hollow, CUBE, Pose.at(1.5, 1.5, 1.25), NEAR, 0.25);
        assertInAnyPose(hollow, Blocks.box(2, 2, 2).model(), Pose.at(1, 1, 1), TOUCHING, 0);
        assertInAnyPose(hollow, BLOCK, Pose.at(0.5, 0.5, 0.5), INTERFERING, 0);
    }

    @Test
    void oneBuriedBodyOfSeveralInterferesWhileAnotherTouches() {
        Model two = new Blocks(List.of(new Vec3(3, 1, 1), new Vec3(1, 1, 1))).model();

        assertInAnyPose(BLOCK, two, Pose.at(0, 0, 0), INTERFERING, 0);
    }

    @Test
    void aHundredthOfAMicronDecides() {
        assertInAnyPose(CUBE, CUBE, Pose.at(1.00001, 0, 0), NEAR, 0.00001);
        assertInAnyPose(CUBE, CUBE, Pose.at(0.99999, 0, 0), INTERFERING, 0);
        assertInAnyPose(CUBE, CUBE, Pose.at(0.99999, 0.99999, 0.99999), INTERFERING, 0);
    }

    @Test
    void aGapThatEqualsTheClearanceKeepsItAndContactIsAlwaysListed() {
        Pose pose = Pose.random(new Random(1), 100);
        List<Pose> row =
                List.of(pose, Pose.at(1, 0, 0).then(pose), Pose.at(2.5, 0, 0).then(pose));

        for (double clearance : new double[] {0, 0.5}) {
            assertThat(clashes(List.of(CUBE), row, clearance))
                    .extracting(Clash::state)
                    .containsExactly(TOUCHING);
        }
    }

    @Test
    void roundedNumbersWidenWhatTouchesAndTheReportSaysSo() {
        Assembly assembly = new Assembly(
                1,
                List.of(
                        Pose.at(0, 0, 0).place("a", 0, 0.001),
                        Pose.at(0.9985, 0, 0).place("b", 0, 0.001)));

        Message result = new ClashStage().apply(message(List.of(CUBE), assembly, UNHURRIED));

        assertThat(result.body(Clashes.class).clashes())
                .extracting(Clash::state)
                .containsExactly(TOUCHING);
        assertThat(result.assumptions()).singleElement().asString().contains("0.002 mm");
    }

    @Test
    void singlePrecisionFilesOfTurnedPartsStillTouch() {
        Pose whole = Pose.random(new Random(4), 300);
        Model plate = Blocks.box(3, 3, 1).without(new Vec3(1, 1, 0)::equals).model();
        Source source = new Source(
                "fit.assembly.json",
                Blob.ofText("{\"parts\": [{\"file\": \"plate.stl\"}, {\"file\": \"peg.stl\"}]}"),
                Map.of(
                        "plate.stl",
                        stl(plate, whole),
                        "peg.stl",
                        stl(CUBE, Pose.at(1, 1, 0.5).then(whole))));

        Report report =
                Pipeline.with().convert(Job.of("fit", UNHURRIED), source).report();

        assertThat(report.clashes()).extracting(Clash::state).containsExactly(TOUCHING);
    }

    @Test
    void aThousandStackedCubesTouchTheirNeighbours() {
        Pose pose = Pose.random(new Random(2), 1e6);

        List<Clash> clashes = clashes(List.of(CUBE), BruteForce.cubes(Blocks.box(10, 10, 10), pose), 0.5);

        int byFaceEdgeAndCorner = 3 * 900 + 6 * 810 + 4 * 729;
        assertThat(clashes).hasSize(byFaceEdgeAndCorner).allMatch(clash -> clash.state() == TOUCHING);
    }

    @Test
    void refusesABadMessageAndRunningOutOfTime() {
        Assembly twice = new Assembly(
                0, List.of(Pose.at(0, 0, 0).place("a", 0, 0), Pose.at(0, 0, 0).place("b", 0, 0)));

        assertThat(refusal(message(List.of(CUBE), null, UNHURRIED))).isEqualTo("BAD_MESSAGE");
        assertThat(refusal(message(List.of(), twice, UNHURRIED))).isEqualTo("BAD_MESSAGE");
        assertThat(refusal(message(
                        List.of(CUBE), twice, Options.builder().timeLimit(0.0).build())))
                .isEqualTo("TIME_LIMIT");
    }

    @Test
    void refusesMorePairsThanTheLimit() {
        List<Assembly.Placed> heap = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            heap.add(Pose.at(0, 0, 0).place("p" + i, 0, 0));
        }
        Message tenPairs = message(List.of(CUBE), new Assembly(0, heap), UNHURRIED);

        assertThat(new ClashStage(1, 10).process(tenPairs).body(Clashes.class).clashes())
                .hasSize(10);
        assertThat(new ClashStage(1, 9).process(tenPairs).body(Rejection.class).problems())
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.code()).isEqualTo("LIMIT_EXCEEDED");
                    assertThat(problem.message()).startsWith("More than 9 pairs");
                });
    }

    @Test
    void equalsBruteForceOnRandomAssemblies() {
        List<Clash.State> seen = new ArrayList<>();
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            Pose whole = seed % 3 == 0 ? Pose.at(0, 0, 0) : Pose.random(random, 500);
            List<Blocks> parts = new ArrayList<>();
            List<Pose> poses = new ArrayList<>();
            for (int i = 0; i < 8; i++) {
                parts.add(Blocks.random(random));
                poses.add((i < 6 ? Pose.onGrid(random) : Pose.random(random, 1.5)).then(whole));
            }
            seen.addAll(assertEqualsBruteForce(parts, poses, "seed " + seed));
        }
        for (Clash.State state : Clash.State.values()) {
            assertThat(seen).filteredOn(state::equals).hasSizeGreaterThan(ROUNDS);
        }
    }

    @Test
    void theSphereTreesChangeNoResultOnMachinedParts() {
        Random random = new Random(3);
        RandomParts machined = RandomParts.round(3);
        List<Model> models = new ArrayList<>();
        List<Assembly.Placed> parts = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            models.add(machined.next().model());
            parts.add((i % 3 == 0 ? Pose.onGrid(random) : Pose.random(random, 50)).place("p" + i, i, 0));
        }
        Message message = message(models, new Assembly(20, parts), UNHURRIED);

        List<Clash> allPairs =
                new ClashStage(0).apply(message).body(Clashes.class).clashes();

        assertThat(allPairs).extracting(Clash::state).contains(NEAR, INTERFERING);
        assertThat(new ClashStage().apply(message).body(Clashes.class).clashes())
                .usingRecursiveComparison()
                .ignoringFields("at")
                .withEqualsForType((x, y) -> Math.abs(x - y) < EXACT, Double.class)
                .isEqualTo(allPairs);
    }

    private static List<Clash.State> assertEqualsBruteForce(List<Blocks> parts, List<Pose> poses, String seed) {
        List<Clash> clashes = clashes(parts.stream().map(Blocks::model).toList(), poses, CLEARANCE);
        int next = 0;
        for (int a = 0; a < parts.size(); a++) {
            for (int b = a + 1; b < parts.size(); b++) {
                List<Pose> first = BruteForce.cubes(parts.get(a), poses.get(a));
                List<Pose> second = BruteForce.cubes(parts.get(b), poses.get(b));
                double apart = BruteForce.separation(first, second, CLEARANCE);
                if (apart < CLEARANCE) {
                    Clash clash = clashes.get(next++);
                    Clash.State state = apart < -EXACT ? INTERFERING : apart > EXACT ? NEAR : TOUCHING;
                    assertThat(List.of(clash.a(), clash.b(), clash.state()))
                            .as(seed)
                            .isEqualTo(List.of("p" + a, "p" + b, state));
                    assertThat(clash.distance()).as(seed).isCloseTo(Math.max(0, apart), within(EXACT));
                    assertThat(BruteForce.distance(clash.at(), first))
                            .as(seed)
                            .isCloseTo(clash.distance() / 2, within(1e-6));
                    assertThat(BruteForce.distance(clash.at(), second))
                            .as(seed)
                            .isCloseTo(clash.distance() / 2, within(1e-6));
                }
            }
        }
        assertThat(clashes).as(seed).hasSize(next);
        return clashes.stream().map(Clash::state).toList();
    }

    /** With the pair as it is and turned about, and with either part first. */
    private static void assertInAnyPose(Model fixed, Model moved, Pose place, Clash.State state, double distance) {
        Random random = new Random(0);
        for (int turn = 0; turn < 6; turn++) {
            Pose whole = turn < 2 ? Pose.at(0, 0, 0) : Pose.random(random, 1000);
            List<Clash> clashes = turn % 2 == 0
                    ? clashes(List.of(fixed, moved), List.of(whole, place.then(whole)), CLEARANCE)
                    : clashes(List.of(moved, fixed), List.of(place.then(whole), whole), CLEARANCE);

            assertThat(clashes)
                    .extracting(Clash::state)
                    .as("%s, turn %d", place, turn)
                    .containsExactly(state);
            assertThat(clashes.get(0).distance()).isCloseTo(distance, within(EXACT));
        }
    }

    private static List<Clash> clashes(List<Model> models, List<Pose> poses, double clearance) {
        List<Assembly.Placed> parts = new ArrayList<>();
        for (int i = 0; i < poses.size(); i++) {
            parts.add(poses.get(i).place("p" + i, i % models.size(), 0));
        }
        return new ClashStage()
                .apply(message(models, new Assembly(clearance, parts), UNHURRIED))
                .body(Clashes.class)
                .clashes();
    }

    private static Blob stl(Model model, Pose pose) {
        return Blob.of(Soups.binaryStl(
                Model.of(model.points().stream().map(pose::apply).toList(), model.faces()), 0));
    }

    private static Message message(List<Model> models, Assembly assembly, Options options) {
        return Message.of(Job.of("test", options), new Solids(models, assembly));
    }

    private static String refusal(Message message) {
        return new ClashStage()
                .process(message)
                .body(Rejection.class)
                .problems()
                .get(0)
                .code();
    }
}
