package org.axostep.converters.kernel.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Region;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * The visibility test for flat faces in a parallel view. Which faces are drawn over a point does not hang on their
 * depths, so a search can ask for a {@link Sightline} once and then try any number of depths on it.
 */
public final class Occluders {

    /**
     * The faces that a line of sight passes, by their numbers.
     *
     * @param at where it meets the picture
     * @param inside the faces that it passes through
     * @param grazed those whose outline it passes too near to tell
     */
    public record Sightline(Vec2 at, int[] inside, int[] grazed) {

        /**
         * Whether a face hides the point at this depth. A face's outline hides as the face does.
         *
         * @param planes each face's plane; null for one that hides nothing
         * @param clearance how far behind a face the point must be
         * @param opaque whether a face that is passed through has material there; asked only of those in front
         */
        public boolean isBlocked(double depth, @Nullable DepthPlane[] planes, double clearance, IntPredicate opaque) {
            for (int face : grazed) {
                if (isBehind(planes[face], depth, clearance)) {
                    return true;
                }
            }
            for (int face : inside) {
                if (isBehind(planes[face], depth, clearance) && opaque.test(face)) {
                    return true;
                }
            }
            return false;
        }

        private boolean isBehind(@Nullable DepthPlane plane, double depth, double clearance) {
            return plane != null && plane.distanceBehind(at, depth) > clearance;
        }
    }

    private final List<Region> pictures = new ArrayList<>();
    private final BoxTree index;

    /** Takes faces in any direction, and where their corners are drawn. */
    public Occluders(List<Vec2> points, List<Face> faces) {
        BoxTree.Builder boxes = new BoxTree.Builder(faces.size());
        for (Face face : faces) {
            for (int corner : face.outer()) {
                boxes.add(pictures.size(), Points.raised(points.get(corner)));
            }
            pictures.add(new Region(face, points::get));
        }
        index = boxes.build();
    }

    public Region picture(int face) {
        return pictures.get(face);
    }

    /** In rising order, the faces whose boxes a segment passes within a margin of. */
    public int[] near(Vec2 from, Vec2 to, double margin) {
        IntStream.Builder found = IntStream.builder();
        index.forEach(Points.raised(from), Points.raised(to), margin, found);
        int[] faces = found.build().toArray();
        Arrays.sort(faces);
        return faces;
    }

    /** The line of sight at a point. It grazes the outlines within the margin. */
    public Sightline sightline(Vec2 at, double margin) {
        return sightline(at, margin, near(at, at, margin));
    }

    /** The same among some of the faces. */
    public Sightline sightline(Vec2 at, double margin, int[] among) {
        int[] inside = new int[among.length];
        int[] grazed = new int[among.length];
        int insides = 0;
        int grazes = 0;
        for (int face : among) {
            Region.Place place = pictures.get(face).locate(at, margin);
            if (place == Region.Place.INSIDE) {
                inside[insides++] = face;
            } else if (place == Region.Place.BOUNDARY) {
                grazed[grazes++] = face;
            }
        }
        return new Sightline(at, Arrays.copyOf(inside, insides), Arrays.copyOf(grazed, grazes));
    }
}
