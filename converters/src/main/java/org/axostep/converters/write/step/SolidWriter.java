package org.axostep.converters.write.step;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.axostep.schemas.Model;

/** Writes the bodies of one model, each with its voids, as a shape representation. */
record SolidWriter(Part21 file, ShellWriter shells, boolean faceted) {
    /** Writes the bodies, with the placement {@code origin} among the items, and gives the representation. */
    int write(StepPlacements space, List<Model.Solid> solids, String name, int origin) {
        int[] items = new int[solids.size() + 1];
        items[0] = origin;
        for (int i = 1; i < items.length; i++) {
            items[i] = solid(solids.get(i - 1), "body" + i);
        }
        int context = space.context(shells.gap());
        return file.entity(faceted ? "FACETED_BREP_SHAPE_REPRESENTATION" : "ADVANCED_BREP_SHAPE_REPRESENTATION")
                .text(name)
                .refs(items)
                .ref(context)
                .end();
    }

    private int solid(Model.Solid solid, String name) {
        int outer = shells.shell(solid.outer(), false);
        if (solid.voids().isEmpty()) {
            return file.entity(faceted ? "FACETED_BREP" : "MANIFOLD_SOLID_BREP")
                    .text(name)
                    .ref(outer)
                    .end();
        }
        // AP203 stores a void as a shell that faces outwards, used the other way round.
        int[] voids = new int[solid.voids().size()];
        for (int i = 0; i < voids.length; i++) {
            int shell = shells.shell(solid.voids().get(i), true);
            voids[i] = file.item("ORIENTED_CLOSED_SHELL")
                    .raw("*")
                    .ref(shell)
                    .raw(".F.")
                    .end();
        }
        if (!faceted) {
            return file.entity("BREP_WITH_VOIDS")
                    .text(name)
                    .ref(outer)
                    .refs(voids)
                    .end();
        }
        String list = Arrays.stream(voids).mapToObj(v -> "#" + v).collect(Collectors.joining(","));
        return file.complex("BREP_WITH_VOIDS((" + list + "))FACETED_BREP()GEOMETRIC_REPRESENTATION_ITEM()"
                + "MANIFOLD_SOLID_BREP(#" + outer + ")REPRESENTATION_ITEM('" + name + "')SOLID_MODEL()");
    }
}
