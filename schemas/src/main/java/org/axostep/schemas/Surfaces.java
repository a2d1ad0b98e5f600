package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whole planar faces with their inner loops, in either direction, for the orient stage.
 *
 * @param models the readings, best first; or each distinct shape of an assembly
 * @param assembly where the shapes stand, if the input is an assembly
 */
public record Surfaces(List<Model> models, @Nullable Assembly assembly) implements Body {
    public Surfaces {
        models = List.copyOf(models);
    }
}
