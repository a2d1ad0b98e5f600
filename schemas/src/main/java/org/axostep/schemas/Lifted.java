package org.axostep.schemas;

import java.util.List;

/**
 * Solids that fit a drawing, for the surface stage. Each loop is exactly planar and may stand as a face of its own,
 * in either direction; a loop that lies inside another in the same plane is an inner loop.
 *
 * @param models the readings, best first
 */
public record Lifted(List<Model> models) implements Body {
    public Lifted {
        models = List.copyOf(models);
    }
}
