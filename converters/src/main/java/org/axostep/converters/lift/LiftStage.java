package org.axostep.converters.lift;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.drawing.Graphs;
import org.axostep.converters.drawing.OpenCorners;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.Frames;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.place.Candidates;
import org.axostep.converters.lift.refine.Finisher;
import org.axostep.converters.lift.refine.Ranking;
import org.axostep.converters.lift.round.RoundFeatures;
import org.axostep.converters.lift.verify.DrawnStyles;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Models;
import org.axostep.converters.support.Readings;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Lifted;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec2;

/** Gives each corner its place in space: finds the projection, places holes and bosses, and makes the result exact. */
public final class LiftStage implements BuiltInStage {

    @Override
    public String name() {
        return "lift";
    }

    @Override
    public Message apply(Message message) {
        Loops loops = message.body(Loops.class);
        if (!loops.proposals().isEmpty()) {
            return message.with(new Lifted(loops.proposals()));
        }
        if (loops.readings().isEmpty()
                && loops.graph().freehand()
                && !loops.graph().views().isEmpty()) {
            RoundFeatures round = new RoundFeatures(loops.graph(), Budget.start(message));
            return message.with(new Lifted(round.alone(message.job().options())));
        }
        if (loops.readings().isEmpty()) {
            throw new Refusal(ProblemCode.BAD_MESSAGE, "The message holds no reading to lift.");
        }
        loops.readings().forEach(reading -> Models.checkIndices(reading.corners(), reading.faces(), 3));
        Options options = message.job().options();
        Deadline deadline = Deadline.of(options);
        Graph graph = loops.graph();
        Graphs.check(graph);
        Paper paper = Paper.of(graph);
        double noise = Math.max(Precision.FINEST, loops.noise() / paper.size());
        DrawnStyles styles = new DrawnStyles(graph, paper, noise);
        Frame given = options.axes() == null ? null : Frames.given(options.axes(), paper);
        Finisher finisher = new Finisher(graph, options, styles, deadline);
        // The costs of an inferred back and of a drawn one do not compare, so each kind is ranked apart, in their
        // order.
        Map<Boolean, List<Candidates>> kinds = new LinkedHashMap<>();
        for (Loops.Reading reading : loops.readings()) {
            kinds.computeIfAbsent(reading.completed(), kind -> new ArrayList<>())
                    .add(new Candidates(
                            new SplitReading(reading, paper, noise), styles, given, graph.freehand(), deadline));
        }
        Ranking ranking = new Ranking(finisher, deadline);
        kinds.values().forEach(ranking::add);
        List<Model> models = ranking.solids();
        if (models.isEmpty()) {
            // Loops that were forced past open corners fail in any number of ways; the corners are the cause.
            List<Problem> open = OpenCorners.problems(graph);
            if (!open.isEmpty() && !loops.readings().get(0).completed()) {
                throw new Refusal(open);
            }
            throw ranking.refusal().orElseGet(() -> new Refusal(finisher.impossible(Vec2.ZERO)));
        }
        // The texts of a drawing in pixels are in millimetres, while those of a DXF file are in its own unit.
        boolean sized = given != null
                || !options.lengths().isEmpty()
                || (graph.yDown() && !graph.dimensions().isEmpty());
        return (sized ? message.settling(ReviewCode.UNIT_ASSUMED) : message)
                .with(
                        new Lifted(new RoundFeatures(graph, deadline).addedTo(models)),
                        models.size() < Readings.MOST
                                ? List.of()
                                : List.of("still more solids may draw the same; only the " + Readings.MOST
                                        + " likeliest are written"));
    }
}
