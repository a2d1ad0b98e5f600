package org.axostep.converters.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Seeded parts with round faces: brackets with a lug and a fillet, turned shafts, and plates with rounded corners. */
public final class RoundParts {
    private static final Affine FRONT = Affine.frame(Vec3.ZERO, new Vec3(0, -1, 0), new Vec3(1, 0, 0));
    private static final double QUARTER = Math.PI / 2;

    private final Random random;

    public RoundParts(long seed) {
        random = new Random(seed);
    }

    public static Brep solid(Csg recipe) {
        return recipe.solid(1e-3, Deadline.of(Unhurried.OPTIONS)).orElseThrow();
    }

    /** An angle bracket with a fillet in its corner, a round lug with a bore, and two holes in its foot. */
    public static Csg bracket(double length, double width, double height, double wall, double fillet, double bore) {
        List<Profile.Piece> side = new ArrayList<>(chain(
                wall + fillet, wall, length, wall, length, 0, 0, 0, 0, height, wall, height, wall, wall + fillet));
        side.add(Profile.Piece.arc(new Vec2(wall + fillet, wall + fillet), fillet, Math.PI, QUARTER));
        Vec3 eye = new Vec3(0, width / 2, height);
        Profile.Piece arch = Profile.Piece.arc(Vec2.ZERO, width / 2, 0, Math.PI);
        Profile lug = new Profile(List.of(arch, Profile.Piece.line(arch.to(), arch.from())));
        Csg part = Csg.extruded(FRONT, new Profile(side), 0, -width)
                .plus(Csg.extruded(Affine.frame(eye, new Vec3(1, 0, 0), new Vec3(0, 1, 0)), lug, 0, wall))
                .minus(Csg.cylinder(eye.minus(new Vec3(1, 0, 0)), eye.plus(new Vec3(wall + 1, 0, 0)), bore / 2));
        for (double y : new double[] {width / 4, 3 * width / 4}) {
            part = part.minus(Csg.cylinder(new Vec3(length - 12, y, -1), new Vec3(length - 12, y, wall + 1), 4.5));
        }
        return part;
    }

    /** A bracket, a shaft or a plate, for kinds 0, 1 and 2, and so on in turn. */
    public KnownRoundPart next(int kind) {
        return kind % 3 == 0 ? knownBracket() : kind % 3 == 1 ? knownShaft() : knownPlate();
    }

    public Brep bracket() {
        return knownBracket().brep();
    }

    public Brep shaft() {
        return knownShaft().brep();
    }

    public Brep plate() {
        return knownPlate().brep();
    }

    public KnownRoundPart knownBracket() {
        double length = between(55, 80);
        double width = between(36, 50);
        double height = between(30, 45);
        double wall = between(7, 11);
        double fillet = between(3, 8);
        double bore = between(12, 24);
        double side = (length + height - wall) * wall + fillet * fillet - disc(fillet) / 4;
        double volume = side * width + wall * (disc(width / 2) / 2 - disc(bore / 2) - 2 * disc(4.5));
        return KnownRoundPart.of(bracket(length, width, height, wall, fillet, bore), volume, 12, 3, "bracket");
    }

    /** A shaft with a chamfer, a shoulder and a taper, and with a bore, a cross hole or a flat. */
    public KnownRoundPart knownShaft() {
        double big = between(14, 20);
        double small = between(8, 11);
        double first = between(18, 30);
        double second = first + between(15, 25);
        double end = second + between(8, 14);
        Csg shaft = Csg.revolved(
                Affine.IDENTITY,
                new Profile(chain(
                        0, 0, big - 2, 0, big, 3, big, first, small, first, small, second, small - 2, end, 0, end, 0,
                        0)));
        double volume = frustum(big - 2, big, 3)
                + disc(big) * (first - 3)
                + disc(small) * (second - first)
                + frustum(small, small - 2, end - second);
        int kind = random.nextInt(3);
        double size = between(2, 4);
        if (kind == 0) {
            Csg bore = Csg.cylinder(new Vec3(0, 0, -1), new Vec3(0, 0, end + 1), size);
            return KnownRoundPart.of(shaft.minus(bore), volume - disc(size) * end, 8, 1, "shaft with a bore");
        }
        if (kind == 1) {
            Csg hole = Csg.cylinder(new Vec3(-30, 0, first / 2 + 1), new Vec3(30, 0, first / 2 + 1), size);
            return KnownRoundPart.of(shaft.minus(hole), volume - crossHole(big, size), 8, 1, "shaft with a cross hole");
        }
        Csg flat = Csg.box(new Vec3(big - size, -30, 6), new Vec3(30, 30, first - 4));
        double angle = 2 * Math.acos(1 - size / big);
        double segment = big * big * (angle - Math.sin(angle)) / 2;
        return KnownRoundPart.of(shaft.minus(flat), volume - segment * (first - 10), 10, 0, "shaft with a flat");
    }

    /** A plate with rounded corners, a counterbored hole, a countersunk one and a boss. */
    public KnownRoundPart knownPlate() {
        double a = between(30, 45);
        double b = between(18, 28);
        double r = between(4, 8);
        double t = between(7, 12);
        List<Profile.Piece> outline = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            outline.add(Profile.Piece.arc(
                    new Vec2(i == 0 || i == 3 ? a - r : r - a, i < 2 ? b - r : r - b), r, i * QUARTER, QUARTER));
        }
        for (int i = 0; i < 4; i++) {
            outline.add(Profile.Piece.line(
                    outline.get(i).to(), outline.get((i + 1) % 4).from()));
        }
        Csg counterbore = Csg.revolved(
                Affine.IDENTITY.moved(new Vec3(a - 11, between(-6, 6), 0)),
                new Profile(chain(0, -1, 3, -1, 3, t - 3, 5.5, t - 3, 5.5, t + 1, 0, t + 1, 0, -1)));
        Csg countersink = Csg.revolved(
                Affine.IDENTITY.moved(new Vec3(11 - a, between(-6, 6), 0)),
                new Profile(chain(0, -1, 2.5, -1, 2.5, t - 2, 5.5, t + 1, 0, t + 1, 0, -1)));
        double rise = between(4, 9);
        double boss = between(6, 9);
        Csg plate = Csg.extruded(Affine.IDENTITY, new Profile(outline), 0, t)
                .plus(Csg.cylinder(new Vec3(0, 0, t), new Vec3(0, 0, t + rise), boss))
                .minus(counterbore)
                .minus(countersink);
        double holes = disc(3) * (t - 3) + disc(5.5) * 3 + disc(2.5) * (t - 2) + frustum(2.5, 4.5, 2);
        double volume = (4 * a * b - 4 * r * r + disc(r)) * t + disc(boss) * rise - holes;
        return KnownRoundPart.of(plate, volume, 17, 2, "plate");
    }

    /** Lines through points given as x, y, x, y and so on. */
    public static List<Profile.Piece> chain(double... xy) {
        return IntStream.range(1, xy.length / 2)
                .mapToObj(i ->
                        Profile.Piece.line(new Vec2(xy[2 * i - 2], xy[2 * i - 1]), new Vec2(xy[2 * i], xy[2 * i + 1])))
                .toList();
    }

    /** What a reader would make of a file with these traces. */
    public static Drawing drawing(List<Trace> traces) {
        return new Drawing(
                traces.stream()
                        .filter(trace -> trace.kind() == EdgeKind.LINE)
                        .map(trace -> Drawing.Line.of(trace.first(), trace.last(), trace.style()))
                        .toList(),
                false,
                1,
                traces.stream()
                        .filter(trace -> trace.kind() != EdgeKind.LINE)
                        .map(trace -> new Drawing.Curve(Polylines.of(trace, 0.1), "", trace.style(), trace.conic()))
                        .toList(),
                List.of(),
                List.of());
    }

    private static double disc(double radius) {
        return Math.PI * radius * radius;
    }

    private static double frustum(double low, double high, double height) {
        return Math.PI * height * (low * low + low * high + high * high) / 3;
    }

    /** What a hole takes from a bar: an elliptic integral, whose periodic integrand equal steps sum to rounding. */
    private static double crossHole(double bar, double hole) {
        int steps = 64;
        return IntStream.range(0, steps)
                .mapToDouble(i -> hole * Math.cos(Math.PI * i / steps))
                .map(y -> 4 * (hole * hole - y * y) * Math.sqrt(bar * bar - y * y) * Math.PI / steps)
                .sum();
    }

    private double between(double low, double high) {
        return Math.round(10 * (low + random.nextDouble() * (high - low))) / 10.0;
    }
}
