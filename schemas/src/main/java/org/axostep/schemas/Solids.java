package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checked, closed solids with outward faces, for the section, clash or write stage.
 *
 * @param models the readings, best first; or each distinct shape of an assembly
 * @param assembly where the shapes stand, if the input is an assembly
 */
public record Solids(List<Model> models, @Nullable Assembly assembly) implements Body {
    public Solids {
        models = List.copyOf(models);
    }
}
