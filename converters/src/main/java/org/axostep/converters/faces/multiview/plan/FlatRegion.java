package org.axostep.converters.faces.multiview.plan;

import java.util.List;
import java.util.stream.Stream;
import org.axostep.schemas.Vec2;

/** A region of a plane: an anticlockwise ring, less clockwise holes. */
public record FlatRegion(Ring outer, List<Ring> holes) {
    public static FlatRegion of(Ring ring) {
        return new FlatRegion(ring.anticlockwise(), List.of());
    }

    public List<Ring> rings() {
        return Stream.concat(Stream.of(outer), holes.stream()).toList();
    }

    public List<LineOrArc> sides() {
        return rings().stream().flatMap(ring -> ring.sides().stream()).toList();
    }

    public double area() {
        return rings().stream().mapToDouble(Ring::area).sum();
    }

    public boolean contains(Vec2 point) {
        if (!outer.contains(point)) {
            return false;
        }
        for (Ring hole : holes) {
            if (hole.contains(point)) {
                return false;
            }
        }
        return true;
    }
}
