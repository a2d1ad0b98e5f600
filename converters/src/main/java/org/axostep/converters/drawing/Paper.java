package org.axostep.converters.drawing;

import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** A drawing's coordinates brought to size 1 about the origin, with y up, so that tolerances are plain shares. */
public record Paper(Vec2 centre, double size, boolean yDown) {

    public static Paper of(Graph graph) {
        Envelope box = Flat.bounds(graph.corners());
        return new Paper(new Vec2(box.centre().x, box.centre().y), box.getDiameter(), graph.yDown());
    }

    public Vec2 point(Vec2 drawn) {
        return vector(drawn.minus(centre));
    }

    public Vec2 vector(Vec2 drawn) {
        return new Vec2(drawn.x() / size, (yDown ? -drawn.y() : drawn.y()) / size);
    }

    public Vec2 drawnPoint(Vec2 point) {
        return centre.plus(drawnVector(point));
    }

    public Vec2 drawnVector(Vec2 vector) {
        return new Vec2(vector.x() * size, (yDown ? -vector.y() : vector.y()) * size);
    }
}
