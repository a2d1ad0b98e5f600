package org.axostep.converters.drawing;

import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** An edge as the numbers of its two corners. */
public record EdgeEnds(int from, int to) {

    public boolean has(int corner) {
        return corner == from || corner == to;
    }

    public int other(int corner) {
        return corner == from ? to : from;
    }

    public EdgeEnds reversed() {
        return new EdgeEnds(to, from);
    }

    /** The same edge where the corners are numbered from an offset. */
    public EdgeEnds shifted(int offset) {
        return new EdgeEnds(from + offset, to + offset);
    }

    /** Both corners, as the unknowns of a linear condition. */
    public int[] corners() {
        return new int[] {from, to};
    }

    public Vec2 vector(Vec2[] points) {
        return points[to].minus(points[from]);
    }

    public Vec3 vector(Vec3[] points) {
        return points[to].minus(points[from]);
    }

    public double length(Vec2[] points) {
        return points[from].distance(points[to]);
    }

    public double length(Vec3[] points) {
        return points[from].distance(points[to]);
    }
}
