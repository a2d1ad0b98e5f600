package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.strokes.StrokeTidier;
import org.axostep.converters.tidy.views.SheetReader;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Review;
import org.axostep.schemas.Strokes;

/** Turns lines or strokes into a graph of corners and edges, or into the views of a sheet. */
public final class TidyStage implements BuiltInStage {
    @Override
    public String name() {
        return "tidy";
    }

    @Override
    public Message apply(Message message) {
        List<String> assumptions = new ArrayList<>();
        List<Review> review = new ArrayList<>();
        Deadline deadline = Budget.start(message);
        if (message.body() instanceof Drawing drawing) {
            Optional<SheetReader.Reading> sheet =
                    SheetReader.read(drawing, message.job().options(), deadline);
            if (sheet.isPresent()) {
                return withSheet(message, sheet.get());
            }
        }
        Graph graph = message.body() instanceof Strokes strokes
                ? StrokeTidier.tidy(strokes, deadline, assumptions)
                : pictorial(message.body(Drawing.class), message.job().options(), deadline, assumptions, review);
        return message.with(graph, assumptions).reviewing(review);
    }

    private static Message withSheet(Message message, SheetReader.Reading sheet) {
        Job job = message.job();
        Options options = job.options().toBuilder().part(sheet.part()).build();
        Job named = new Job(job.id(), job.name(), options, job.timestamp(), job.context());
        return new Message(message.version(), named, message.assumptions(), message.body(), message.review())
                .with(sheet.graph(), sheet.assumptions())
                .reviewing(sheet.review());
    }

    private static Graph pictorial(
            Drawing drawing, Options options, Deadline deadline, List<String> assumptions, List<Review> review) {
        return CurveTidier.tidy(drawing, options, deadline, assumptions)
                .orElseGet(() -> LineTidier.tidy(drawing, options, deadline, assumptions, review));
    }
}
