package org.axostep.schemas;

import java.util.List;

/**
 * An assembly and its clashes, for the write stage.
 *
 * @param models each distinct shape
 * @param assembly where the shapes stand
 * @param clashes the pairs that are nearer than the clearance
 */
public record Clashes(List<Model> models, Assembly assembly, List<Clash> clashes) implements Body {
    public Clashes {
        models = List.copyOf(models);
        clashes = List.copyOf(clashes);
    }
}
