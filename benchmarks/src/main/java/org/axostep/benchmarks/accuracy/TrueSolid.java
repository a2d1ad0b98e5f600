package org.axostep.benchmarks.accuracy;

import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.KnownRoundPart;
import org.axostep.converters.parts.Resemblance;
import org.axostep.schemas.Report;

/**
 * A known part. Its figures are the generator's own, and its shape tells where each face is.
 *
 * @param share how far a face may be from its place, as a share of the diagonal; the volume may be five times as far out
 * @param toSize whether the input tells the size, and not only the proportions
 */
record TrueSolid(Brep shape, double volume, int faces, int genus, double share, boolean toSize) implements Truth {
    /** The share for exact inputs: a tenth of a millimetre in a part of 100, less than any feature of the generators. */
    private static final double EXACT_INPUT = 1e-3;

    static TrueSolid of(KnownPart part) {
        return new TrueSolid(
                BrepModels.read(part.model()), part.volume(), part.faces(), part.genus(), EXACT_INPUT, true);
    }

    static TrueSolid of(KnownRoundPart part) {
        return new TrueSolid(part.brep(), part.volume(), part.faces(), part.genus(), EXACT_INPUT, true);
    }

    TrueSolid upToScale() {
        return new TrueSolid(shape, volume, faces, genus, share, false);
    }

    TrueSolid within(double wider) {
        return new TrueSolid(shape, volume, faces, genus, wider, toSize);
    }

    @Override
    public boolean holds(Outcome outcome, int solution) {
        Report.Solution figures = outcome.result().report().solutions().get(solution);
        Brep solid = outcome.solid(solution);
        double scale = FaceBounds.of(solid).diagonal() / FaceBounds.of(shape).diagonal();
        return figures.faces() == faces
                && figures.genus() == genus
                && (!toSize || Truth.isNear(scale, 1, share))
                && Resemblance.holds(solid, shape, share)
                && Truth.isNear(figures.volume(), volume * Math.pow(scale, 3), 5 * share)
                && Truth.isNear(outcome.volumeOf(figures.file()), figures.volume(), EXACT_INPUT);
    }
}
