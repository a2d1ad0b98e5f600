package org.axostep.converters.parts;

import org.axostep.schemas.Model;

/**
 * A valid solid, with figures worked out from its features and not from its faces.
 *
 * @param model one body with whole, outward faces
 * @param volume its volume
 * @param genus the number of through holes
 * @param features how it was made, for failure messages
 */
public record KnownPart(Model model, double volume, int genus, String features) {
    public int faces() {
        return model.faces().size();
    }

    @Override
    public String toString() {
        return features;
    }
}
