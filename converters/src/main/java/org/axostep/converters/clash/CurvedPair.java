package org.axostep.converters.clash;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.axostep.converters.clash.curved.Descent;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Decides how two parts stand to each other when one has curves. Facets cannot tell a fitted pin from a pressed one, so
 * the triangles only say where to look: each that is near a face of the other part gives a probe on its true face, and
 * the lowest probes of each pair of faces go downhill from there.
 */
final class CurvedPair {
    /** A probe starts this share of the way to its triangle's middle, so that it is off the edges where faces tie. */
    private static final double INWARDS = 0.05;

    /** A tilted pin is low at both ends of its hole, so more than one probe of a pair of faces goes downhill. */
    private static final int DESCENTS = 2;

    private final PlacedPart a;
    private final PlacedPart b;
    private final double tolerance;
    private final double chords;
    private final Deadline deadline;
    /** The numbers of two faces, the second part's first, whose triangles were found apart when the first part was probed. */
    private final Set<List<Integer>> apart = new HashSet<>();

    private double least;
    private @Nullable Vec3 middle;
    private @Nullable Vec3 shared;

    /** A probe, how far from the other face its triangle is, and how large that triangle is. */
    private record Start(Descent.Probe probe, double gap, double size) {}

    CurvedPair(PlacedPart a, PlacedPart b, Deadline deadline) {
        this.a = a;
        this.b = b;
        tolerance = a.tolerance() + b.tolerance();
        chords = a.shape().chord() + b.shape().chord();
        this.deadline = deadline;
    }

    /** The clash, unless the parts keep the clearance. A gap that equals the clearance keeps it. */
    Optional<Clash> clash(double clearance) {
        least = Math.max(tolerance, clearance - tolerance);
        if (search(a, b) || search(b, a)) {
            return Optional.of(new Clash(a.name(), b.name(), Clash.State.INTERFERING, 0, requireNonNull(shared)));
        }
        boolean clear = least > tolerance;
        return Optional.ofNullable(middle)
                .map(at -> new Clash(
                        a.name(), b.name(), clear ? Clash.State.NEAR : Clash.State.TOUCHING, clear ? least : 0, at));
    }

    /** Probes one part's faces, and says whether that found shared volume. */
    private boolean search(PlacedPart own, PlacedPart other) {
        Affine toOther = own.motion().into(other.motion());
        Descent descent = new Descent(own.shape().exact(), other.shape().exact(), toOther, tolerance);
        for (Triangle triangle : own.shape().faceTrees().onePerShell()) {
            Vec3 centre = Points.mean(triangle.corners());
            if (descent.isBuried(centre) && note(own, descent, descent.probe(triangle.face(), centre, chords))) {
                return true;
            }
        }
        FaceTrees ownFaces = own.shape().faceTrees();
        FaceTrees otherFaces = other.shape().faceTrees();
        Set<List<Integer>> known = Set.copyOf(apart);
        List<List<Start>> starts = new ArrayList<>();
        for (FacePair faces : FacePair.near(ownFaces, otherFaces, toOther, heightOfInterest())) {
            if (shared == null
                    && faces.gap() <= heightOfInterest()
                    && !known.contains(List.of(faces.own(), faces.other()))
                    && !(touch() && faces.onlyTouches(ownFaces, otherFaces, toOther, tolerance))) {
                List<Start> found = probes(own, other, faces, descent);
                if (found.isEmpty()) {
                    apart.add(List.of(faces.other(), faces.own()));
                } else {
                    starts.add(found);
                }
            }
        }
        return shared != null || starts.stream().anyMatch(some -> descend(own, descent, some));
    }

    /** A probe for each triangle of one face that is near the other, until one shows shared volume. */
    private List<Start> probes(PlacedPart own, PlacedPart other, FacePair faces, Descent descent) {
        Affine toOther = own.motion().into(other.motion());
        Affine toOwn = toOther.inverse();
        FaceTrees otherFaces = other.shape().faceTrees();
        Bounds box = otherFaces.hull(faces.other()).box();
        Surface surface = otherFaces.face(faces.other()).surface();
        double ownChord = own.shape().faceTrees().chord(faces.own());
        DoubleSupplier fromFace =
                () -> heightOfInterest() + ownChord + otherFaces.index().brep().tolerance();
        List<Start> starts = new ArrayList<>();
        own.shape()
                .faceTrees()
                .tree(faces.own())
                .search(ball -> box.distance(toOther.apply(ball.centre())) - ball.radius(), fromFace, unmoved -> {
                    deadline.check();
                    Triangle triangle = unmoved.moved(toOther);
                    Vec3 centre = Points.mean(triangle.corners());
                    if (triangle.bounds().distance(box) > fromFace.getAsDouble()
                            || FaceHull.distance(triangle.corners(), centre, surface, Affine.IDENTITY)
                                    > fromFace.getAsDouble()) {
                        return false;
                    }
                    Gap gap = new Gap(heightOfInterest() + ownChord + otherFaces.chord(faces.other()));
                    otherFaces.tree(faces.other()).searchNear(triangle, gap::distance, facet -> {
                        gap.narrow(triangle, facet);
                        return gap.distance() == 0;
                    });
                    Vec3 point = gap.first();
                    if (point == null) {
                        return false;
                    }
                    double size = point.distance(centre);
                    Descent.Probe probe = descent.probe(
                            faces.own(),
                            toOwn.apply(point.towards(centre, INWARDS)),
                            gap.distance() + chords + INWARDS * size);
                    starts.add(new Start(probe, gap.distance(), size));
                    return note(own, descent, probe);
                });
        return starts;
    }

    private boolean touch() {
        return least <= tolerance && middle != null;
    }

    private boolean descend(PlacedPart own, Descent descent, List<Start> starts) {
        starts.sort(Comparator.comparingDouble(start -> start.probe().height()));
        // The nudge inwards raises some probes more than others, so the nearest triangle has its turn too.
        Set<Start> chosen = new LinkedHashSet<>(starts.subList(0, Math.min(DESCENTS, starts.size())));
        chosen.add(Collections.min(starts, Comparator.comparingDouble(Start::gap)));
        for (Start start : chosen) {
            deadline.check();
            // Once the parts touch, only an overlap matters, and that is far wider than it is deep.
            double finest = touch() ? chords / 50 : tolerance / 10;
            if (start.gap() <= reach()
                    && note(own, descent, descent.lowest(start.probe(), 2 * INWARDS * start.size() + chords, finest))) {
                return true;
            }
        }
        return false;
    }

    /** Keeps the probe if it is the lowest, and says whether it shows shared volume. */
    private boolean note(PlacedPart own, Descent descent, Descent.Probe probe) {
        if (Math.max(probe.height(), 0) < least) {
            least = Math.max(probe.height(), 0);
            middle = own.motion().apply(probe.point().towards(probe.foot(), 0.5));
        }
        descent.shared(probe).ifPresent(point -> shared = own.motion().apply(point));
        return shared != null;
    }

    /** How far apart triangles may be whose true faces come nearer than the least height so far. */
    private double reach() {
        return heightOfInterest() + chords;
    }

    private double heightOfInterest() {
        return Math.max(least, tolerance);
    }
}
