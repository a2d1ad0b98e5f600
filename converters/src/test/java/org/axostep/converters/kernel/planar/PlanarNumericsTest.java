package org.axostep.converters.kernel.planar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.LineSegment;

class PlanarNumericsTest {
    private final Random random = new Random(3);

    private Vec2 vector(double size) {
        return new Vec2(random.nextGaussian(), random.nextGaussian()).times(size);
    }

    private Conic arc() {
        Vec2 a = vector(1).unit().times(2 + 20 * random.nextDouble());
        return new Conic(
                vector(20),
                a,
                new Vec2(-a.y(), a.x()).times(0.2 + random.nextDouble()).plus(a.times(random.nextDouble() / 2)),
                6 * random.nextDouble(),
                1 + 5 * random.nextDouble());
    }

    @Test
    void bothFitsGiveBackAnEllipseFromAnArcOfIt() {
        for (int i = 0; i < 50; i++) {
            Conic arc = arc();
            List<Vec2> points = Conics.points(arc, 0.1);
            for (Conic fit : List.of(
                    ConicFit.ellipse(points).orElseThrow(),
                    ConicFit.similar(points, arc.a().times(0.3), arc.b().times(0.3))
                            .orElseThrow())) {
                assertThat(fit.centre().distance(arc.centre())).isLessThan(1e-6);
                assertThat(Conics.major(fit)).isCloseTo(Conics.major(arc), within(1e-6));
                assertThat(Conics.minor(fit)).isCloseTo(Conics.minor(arc), within(1e-6));
            }
        }
    }

    @Test
    void noCircleFitsTwoPointsOrALine() {
        assertThat(ConicFit.circle(List.of(Vec2.ZERO, new Vec2(1, 2)))).isEmpty();
        assertThat(ConicFit.circle(List.of(Vec2.ZERO, new Vec2(1, 2), new Vec2(2, 4))))
                .isEmpty();
    }

    @Test
    void theDistanceFromAnEllipseIsRightNearIt() {
        for (int i = 0; i < 50; i++) {
            Conic arc = arc();
            Vec2 along = arc.tangent(arc.start()).unit();
            Vec2 off = arc.point(arc.start()).plus(new Vec2(along.y(), -along.x()).times(1e-4));
            assertThat(Conics.distance(arc, off)).isCloseTo(1e-4, within(1e-7));
            assertThat(Angles.nearest(Conics.parameter(arc, off) - arc.start(), Angles.TURN))
                    .isCloseTo(0, within(1e-6));
        }
    }

    @Test
    void stretchesInAnyOrderCoverWhatTheirCellsDo() {
        for (int round = 0; round < 100; round++) {
            Stretches[] sets = {new Stretches(), new Stretches()};
            BitSet[] cells = {new BitSet(), new BitSet()};
            for (int i = 0; i < 14; i++) {
                int from = random.nextInt(60);
                int to = from + 1 + random.nextInt(9);
                sets[i % 2].add(from, to);
                cells[i % 2].set(from, to);
            }
            assertThat(sets[0].length()).isEqualTo(cells[0].cardinality());
            cells[0].andNot(cells[1]);
            assertThat(sets[0].minus(sets[1]).length()).isEqualTo(cells[0].cardinality());
        }
    }

    @Test
    void theChordIndexMissesNoPairWithinReach() {
        List<TracePath> paths = Stream.generate(() -> new TracePath(Trace.arc(arc(), Drawing.Style.SOLID), 0.01))
                .limit(12)
                .toList();
        TracePath own = new TracePath(
                Trace.arc(new Conic(Vec2.ZERO, new Vec2(25, 0), new Vec2(0, 15), 0, 6), Drawing.Style.SOLID), 0.01);
        Set<List<Integer>> found = new HashSet<>();
        new ChordIndex(paths).forEachNear(own, 0.3, (chord, path, other) -> found.add(List.of(chord, path, other)));
        Set<List<Integer>> near = new HashSet<>();
        for (int path = 0; path < paths.size(); path++) {
            for (int i = 0; i < own.chords(); i++) {
                for (int k = 0; k < paths.get(path).chords(); k++) {
                    if (segment(own, i).distance(segment(paths.get(path), k)) < 0.3) {
                        near.add(List.of(i, path, k));
                    }
                }
            }
        }
        assertThat(near).hasSizeGreaterThan(10);
        assertThat(found).containsAll(near).hasSizeLessThan(3 * near.size());
    }

    @Test
    void arcsOfOneEllipseCoverTheSameWholeAsChordByChord() {
        for (int i = 0; i < 60; i++) {
            Conic arc = arc();
            Conic turned = Conics.principal(arc);
            TracePath own = new TracePath(Trace.arc(arc, Drawing.Style.SOLID), 1e-4);
            TracePath other = new TracePath(
                    Trace.arc(
                            new Conic(
                                    arc.centre(),
                                    turned.a(),
                                    turned.b().times(i % 2 == 0 ? 1 : -1),
                                    6 * random.nextDouble(),
                                    0.2 + 6 * random.nextDouble()),
                            Drawing.Style.SOLID),
                    1e-4);
            Stretches whole = new Stretches();
            Stretches pieces = new Stretches();
            assertThat(own.sharesEllipse(other, 0.005)).isTrue();
            own.coverAlong(other, 0.005, whole);
            new ChordIndex(List.of(other))
                    .forEachNear(own, 0.005, (chord, path, k) -> own.cover(chord, other, k, 0.005, pieces));
            assertThat(whole.minus(pieces).length() + pieces.minus(whole).length())
                    .isLessThan(0.01);
        }
        Conic arc = arc();
        Conic wider = new Conic(arc.centre(), arc.a().times(1.01), arc.b(), 0, 3);
        assertThat(new TracePath(Trace.arc(arc, Drawing.Style.SOLID), 1e-4)
                        .sharesEllipse(new TracePath(Trace.arc(wider, Drawing.Style.SOLID), 1e-4), 0.005))
                .isFalse();
    }

    private static LineSegment segment(TracePath path, int chord) {
        return new LineSegment(
                path.corner(chord).x(),
                path.corner(chord).y(),
                path.corner(chord + 1).x(),
                path.corner(chord + 1).y());
    }
}
