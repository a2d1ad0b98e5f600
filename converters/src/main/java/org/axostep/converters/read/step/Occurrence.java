package org.axostep.converters.read.step;

import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Mesh;

/**
 * A part in its place.
 *
 * @param path the names of the subassemblies that hold it and its own; empty if no product structure names it
 * @param product the name of its shape
 * @param bodies its solids; the same list, by identity, for every occurrence of the shape
 */
record Occurrence(List<String> path, String product, List<Mesh.Shape> bodies, Affine motion) {
    /** As in an assembly file, for the clash check takes time with each. */
    static final int MOST = 20_000;

    /** This part of another file, as placed in the assembly that names the file. */
    Occurrence within(List<String> outerPath, Affine outerMotion) {
        return new Occurrence(
                Stream.concat(outerPath.stream(), path.stream()).toList(), product, bodies, outerMotion.after(motion));
    }
}
