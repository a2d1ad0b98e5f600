package org.axostep.converters.kernel.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.axostep.converters.kernel.planar.Region;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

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
    private final List<Envelope> extents = new ArrayList<>();
    private final BoxTree index;

    /** Takes faces in any direction, and where their corners are drawn. */
    public Occluders(List<Vec2> points, List<Face> faces) {
        BoxTree.Builder boxes = new BoxTree.Builder(faces.size());
        for (Face face : faces) {
            Envelope extent = new Envelope();
            for (int corner : face.outer()) {
                extent.expandToInclude(
                        points.get(corner).x(), points.get(corner).y());
            }
            boxes.add(pictures.size(), new Vec3(extent.getMinX(), extent.getMinY(), 0))
                    .add(pictures.size(), new Vec3(extent.getMaxX(), extent.getMaxY(), 0));
            extents.add(extent);
            pictures.add(new Region(face, points::get));
        }
        index = boxes.build();
    }

    Region picture(int face) {
        return pictures.get(face);
    }

    /** Where a point lies in a face's picture. Within the margin of its outline is the boundary. */
    public Region.Place locate(int face, Vec2 at, double margin) {
        Envelope extent = extents.get(face);
        boolean apart = at.x() < extent.getMinX() - margin
                || at.x() > extent.getMaxX() + margin
                || at.y() < extent.getMinY() - margin
                || at.y() > extent.getMaxY() + margin;
        return apart ? Region.Place.OUTSIDE : pictures.get(face).locate(at, margin);
    }

    /** In rising order, the faces whose boxes a segment passes within a margin of. */
    public int[] near(Vec2 from, Vec2 to, double margin) {
        Found found = new Found();
        index.any(Points.raised(from), Points.raised(to), margin, found);
        Arrays.sort(found.faces, 0, found.count);
        return Arrays.copyOf(found.faces, found.count);
    }

    /** Gathers what an index finds, without boxing. */
    private static final class Found implements IntPredicate {
        private int[] faces = new int[16];
        private int count;

        @Override
        public boolean test(int face) {
            faces = count < faces.length ? faces : Arrays.copyOf(faces, 2 * count);
            faces[count++] = face;
            return false;
        }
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
            Region.Place place = locate(face, at, margin);
            if (place == Region.Place.INSIDE) {
                inside[insides++] = face;
            } else if (place == Region.Place.BOUNDARY) {
                grazed[grazes++] = face;
            }
        }
        return new Sightline(at, Arrays.copyOf(inside, insides), Arrays.copyOf(grazed, grazes));
    }
}
