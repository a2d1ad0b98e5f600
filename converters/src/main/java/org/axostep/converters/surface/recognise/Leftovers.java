package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;

/** Tells the flat faces that were meant from the facets of a curved surface that fits nothing. */
final class Leftovers {
    /** The cosine of the sharpest bend between facets of a curve: that of a decagon, and a little for rounding. */
    private static final double CURVED = Math.cos(Math.toRadians(37));
    /** The cosine of the most that a lone facet leans from the faces that it rounds off: half a step of 30 degrees. */
    private static final double LONE = Math.cos(Math.toRadians(15.5));
    /** Neighbouring facets of one curve differ in width by less than this factor. */
    private static final double ALIKE = 4;
    /** Widths and bends that differ by less than this share are equal. */
    private static final double EQUAL = 0.02;

    private final FacetMesh mesh;
    private final Segmentation parts;
    private final BitSet kept = new BitSet();

    Leftovers(FacetMesh mesh, Segmentation parts) {
        this.mesh = mesh;
        this.parts = parts;
        for (int facet = 0; facet < mesh.size(); facet++) {
            if (parts.regionOf(facet) < 0) {
                judge(facet);
            }
        }
    }

    boolean isKept(int facet) {
        return kept.get(facet);
    }

    int count() {
        return kept.cardinality();
    }

    /** The entries for the kept facets, and for bands of cones that follow a curved profile. */
    List<Review> review() {
        List<Review> review = new ArrayList<>();
        if (!kept.isEmpty()) {
            review.add(Review.of(
                            ReviewCode.FACETS_KEPT,
                            "Facets that look like part of a curved face were not given a cylinder, cone, sphere or"
                                    + " torus, and were kept flat: " + count() + ", one of them here."
                                    + " Check them, or use the part's STEP file.")
                    .at(mesh.centre(kept.nextSetBit(0))));
        }
        parts.regions().stream()
                .filter(this::isBand)
                .findFirst()
                .ifPresent(band -> review.add(Review.of(
                                ReviewCode.FACETS_KEPT,
                                "A turned profile that looks curved fits no circle here, and was kept as bands of"
                                        + " cones. Check it, or use the part's STEP file.")
                        .at(mesh.centre(band.facets().get(0)))));
        return review;
    }

    private void judge(int facet) {
        int first = -1;
        int slight = -1;
        for (int side = mesh.sides().first(facet); side < mesh.sides().first(facet + 1); side++) {
            int other = mesh.across(side);
            if (mesh.bend(side) < CURVED) {
                continue;
            }
            double ratio = mesh.width(facet) / mesh.width(other);
            if (parts.regionOf(other) >= 0) {
                if (ratio < ALIKE && mesh.bend(side) > LONE && !isTangent(side)) {
                    kept.set(facet);
                }
                continue;
            }
            if (ratio < ALIKE && ratio > 1 / ALIKE) {
                if (first >= 0 && first != other) {
                    IntStream.of(facet, first, other).forEach(kept::set);
                } else if (Math.abs(ratio - 1) < EQUAL && mesh.bend(side) > LONE) {
                    IntStream.of(facet, other).forEach(kept::set);
                }
                first = other;
            }
            if (ratio < 1 && mesh.bend(side) > LONE) {
                if (slight >= 0
                        && mesh.across(slight) != other
                        && (mesh.isTriangle(facet) || bendAlike(slight, side))) {
                    kept.set(facet);
                }
                slight = side;
            }
        }
    }

    private boolean bendAlike(int side, int other) {
        return Math.abs(mesh.bend(side) - mesh.bend(other)) < 2 * EQUAL * (1 - mesh.bend(side));
    }

    private boolean isTangent(int side) {
        return parts.isTangent(
                parts.regions().get(parts.regionOf(mesh.across(side))),
                mesh.sides().mate(side));
    }

    /** Whether a cone has a slight kink to two others of about its width. */
    private boolean isBand(RoundRegion region) {
        return region.surface() instanceof Cone
                && region.facets().stream()
                                .flatMapToInt(mesh::sidesOf)
                                .filter(side -> mesh.bend(side) > CURVED)
                                .filter(side -> isOtherBand(side) && !parts.isTangent(region, side))
                                .map(side -> parts.regionOf(mesh.across(side)))
                                .distinct()
                                .count()
                        > 1;
    }

    private boolean isOtherBand(int side) {
        int own = mesh.sides().face(side);
        int other = parts.regionOf(mesh.across(side));
        double ratio = mesh.area(own) / mesh.area(mesh.across(side));
        if (other < 0 || other == parts.regionOf(own) || ratio > ALIKE || ratio < 1 / ALIKE) {
            return false;
        }
        StraightLine axis = parts.regions().get(parts.regionOf(own)).surface().axis();
        RoundSurface next = parts.regions().get(other).surface();
        return axis.direction().cross(next.frame().z()).length() < Segmentation.TANGENT
                && axis.distance(next.frame().origin())
                        < Segmentation.TANGENT * next.profile(0).x();
    }
}
