package org.axostep.converters.surface.mend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.build.PlanarSolids;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/**
 * Makes whole, exactly planar faces of a closed surface's pieces. Where detail is as small as the tolerance, merging and
 * flattening can fold a sound surface onto itself. The pieces about such a place are then left as they came.
 */
public final class WholeFaces {
    /** After so many folds, one after the other, no piece is merged. */
    private static final int MOST_FOLDS = 6;

    private WholeFaces() {}

    /** The whole faces, with notes of what was moved. {@code merged} is what {@link Patches} made of the pieces. */
    public static Model of(Model pieces, Model merged, Tolerance tolerance, List<String> notes, Deadline deadline) {
        List<String> firstNotes = new ArrayList<>();
        Model first = flat(merged, tolerance, firstNotes, deadline);
        Optional<Vec3> fold = firstNotes.isEmpty() ? Optional.empty() : contact(first, tolerance, deadline);
        if (fold.isEmpty() || contact(pieces, tolerance, deadline).isPresent()) {
            notes.addAll(firstNotes);
            return first;
        }
        BitSet alone = new BitSet();
        for (int folds = 1; ; folds++) {
            if (folds < MOST_FOLDS) {
                addAround(pieces, fold.orElseThrow(), folds, alone);
            } else {
                alone.set(0, pieces.faces().size());
            }
            List<String> own = new ArrayList<>();
            Model whole = flat(Patches.merged(pieces, tolerance, alone), tolerance, own, deadline);
            fold = contact(whole, tolerance, deadline);
            if (fold.isEmpty() || folds == MOST_FOLDS) {
                notes.addAll(own);
                notes.add("left unmerged, since whole faces would cut each other: "
                        + MendWording.count(alone.cardinality(), "polygon"));
                return whole;
            }
        }
    }

    private static Model flat(Model merged, Tolerance tolerance, List<String> notes, Deadline deadline) {
        deadline.check();
        return Flattener.flattened(StraightCorners.dropped(merged, tolerance.plane()), tolerance, notes, deadline);
    }

    private static Optional<Vec3> contact(Model model, Tolerance tolerance, Deadline deadline) {
        return SelfIntersection.find(model, PlanarSolids.TOUCHING * tolerance.size(), deadline);
    }

    /** Adds so many rings of pieces about the corner nearest to a place. */
    private static void addAround(Model pieces, Vec3 place, int rings, BitSet alone) {
        BitSet corners = new BitSet();
        corners.set(pieces.faces().stream()
                .flatMap(face -> face.outer().stream())
                .min(Comparator.comparingDouble(
                        corner -> pieces.points().get(corner).distance(place)))
                .orElseThrow());
        for (int ring = 0; ring < rings; ring++) {
            int[] touching = IntStream.range(0, pieces.faces().size())
                    .filter(f -> pieces.faces().get(f).outer().stream().anyMatch(corners::get))
                    .toArray();
            for (int face : touching) {
                alone.set(face);
                pieces.faces().get(face).outer().forEach(corners::set);
            }
        }
    }
}
