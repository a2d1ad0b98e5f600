package org.axostep.converters.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** A seeded series of machined parts, 40 to 120 mm across, with their main faces square to the axes. */
public final class RandomParts {
    /** What can be cut into or added to a prism. The last three leave inner loops. */
    public enum Feature {
        CUT_CORNER,
        BLIND_STEP,
        BLIND_SLOT,
        HOLE,
        POCKET,
        BOSS
    }

    private static final double ROUND_STEP = 5;
    private static final int TRIES = 60;

    private final Random random;
    private final boolean round;

    private RandomParts(long seed, boolean round) {
        // Random's first values are alike for neighbouring seeds.
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.round = round;
    }

    /** Parts of any sizes, whose corners fall on each other in a drawing only by chance. */
    public static RandomParts irregular(long seed) {
        return new RandomParts(seed, false);
    }

    /** Parts sized in steps of 5 mm, whose corners and edges often fall on each other in an isometric. */
    public static RandomParts round(long seed) {
        return new RandomParts(seed, true);
    }

    /** A prism with up to four features of any kind. */
    public KnownPart next() {
        return next(random.ints(random.nextInt(5), 0, Feature.values().length)
                .mapToObj(i -> Feature.values()[i])
                .toArray(Feature[]::new));
    }

    /** A prism, whose profile has steps, slots and chamfers and whose end may slant, with exactly these features. */
    public KnownPart next(Feature... features) {
        while (true) {
            PartBuilder part = prism();
            int made = 0;
            for (int tried = 0; made < features.length && tried < TRIES * features.length; tried++) {
                made += add(part, features[made]) ? 1 : 0;
            }
            if (made == features.length) {
                return part.build();
            }
        }
    }

    /** A plate with rectangular through holes in rows: 12 edges, and 12 more for each hole. */
    public KnownPart plate(int holes) {
        int columns = Math.max(1, (int) Math.ceil(Math.sqrt(holes)));
        int rows = Math.max(1, (holes + columns - 1) / columns);
        double pitch = 30;
        double thickness = size(5, 10);
        PartBuilder part = PartBuilder.block(columns * pitch + size(10, 15), rows * pitch + size(10, 15), thickness);
        int bottom = 0;
        int top = 1;
        for (int i = 0; i < holes; i++) {
            int row = i / columns;
            Vec3 centre = new Vec3(i % columns * pitch + size(15, 20), row * pitch + size(15, 20), thickness);
            part.drill(top, bottom, centre, Outlines.rectangle(size(10, 20), size(10, 20)));
        }
        return part.build();
    }

    private PartBuilder prism() {
        double width = size(50, 120);
        double height = size(40, 90);
        List<Vec2> corners = Outlines.of(0, 0, width, 0, width, height, 0, height);
        List<Vec2> profile = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            shapeSide(profile, corners.get((i + 3) % 4), corners.get(i), corners.get((i + 1) % 4));
        }
        Vec2 slope = random.nextInt(6) == 0 ? new Vec2(size(10, 25) / width, 0) : Vec2.ZERO;
        return PartBuilder.prism(profile, random.nextInt(3), size(40, 90), slope);
    }

    /** Adds a corner of the profile, perhaps as a step or chamfer, and perhaps a slot in the side after it. */
    private void shapeSide(List<Vec2> profile, Vec2 before, Vec2 corner, Vec2 after) {
        double length = corner.distance(after);
        Vec2 along = after.minus(corner).unit();
        Vec2 inward = before.minus(corner).unit();
        // Corner cuts stay in the outer 30% of each side and slots in the middle third, so none meet.
        Vec2 first = corner.plus(inward.times(size(8, 0.3 * corner.distance(before))));
        Vec2 last = corner.plus(along.times(size(8, 0.3 * length)));
        switch (random.nextInt(7)) {
            case 0 -> profile.addAll(List.of(first, first.plus(last).minus(corner), last));
            case 1 -> profile.addAll(List.of(first, last));
            default -> profile.add(corner);
        }
        if (length >= 60 && random.nextInt(5) == 0) {
            Vec2 start = corner.plus(along.times(size(length / 3, 0.43 * length)));
            Vec2 end = corner.plus(along.times(size(0.57 * length, 2 * length / 3)));
            Vec2 depth = inward.times(size(8, 0.3 * corner.distance(before)));
            profile.addAll(
                    random.nextInt(3) == 0
                            ? List.of(start, start.towards(end, 0.5).plus(depth), end)
                            : List.of(start, start.plus(depth), end.plus(depth), end));
        }
    }

    private boolean add(PartBuilder part, Feature feature) {
        Boundary boundary = part.boundary;
        int face = random.nextInt(boundary.faces.size());
        List<Integer> loop = boundary.faces.get(face).get(0);
        int at = random.nextInt(loop.size());
        Vec3 corner = boundary.points.get(loop.get(at));
        Vec3 next = boundary.points.get(loop.get((at + 1) % loop.size()));
        Vec3 sizes = new Vec3(size(8, 25), size(8, 25), size(8, 25));
        double start = size(8, 40);
        Plane plane = boundary.plane(face);
        Vec3 along = next.minus(corner).unit();
        Vec3 centre = corner.plus(along.times(size(8, 60)))
                .plus(plane.normal().cross(along).times(size(8, 45)));
        Vec3 n = plane.normal();
        boolean square = Math.abs(n.x()) + Math.abs(n.y()) + Math.abs(n.z()) < 1 + Boundary.TINY;
        boolean seated = square && boundary.faceAt(centre) == face;
        return switch (feature) {
            case CUT_CORNER -> part.cutCorner(corner, sizes);
            case BLIND_STEP -> part.notchCorner(corner, sizes);
            case BLIND_SLOT -> part.notchEdge(corner, next, start, start + sizes.x(), sizes.y(), sizes.z());
            case HOLE -> seated && part.hole(centre, outline());
            case POCKET -> seated && part.pocket(centre, outline(), sizes.z());
            case BOSS -> seated && part.boss(centre, outline(), sizes.z());
        };
    }

    private List<Vec2> outline() {
        double radius = size(5, 12);
        double turn = round ? 0 : random.nextDouble() * Math.PI;
        return switch (random.nextInt(4)) {
            case 0 -> Outlines.regular(3, radius * 1.2, turn);
            case 1 -> Outlines.regular(6, radius, turn);
            default -> Outlines.rectangle(2 * radius, 2 * size(5, 12));
        };
    }

    private double size(double least, double most) {
        if (!round) {
            return least + random.nextDouble() * (most - least);
        }
        return ROUND_STEP * random.nextInt((int) Math.ceil(least / ROUND_STEP), (int) (most / ROUND_STEP) + 1);
    }
}
