package org.axostep.converters.write;

import java.util.List;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.schemas.Body;
import org.axostep.schemas.Clashes;
import org.axostep.schemas.Message;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Review;
import org.axostep.schemas.Sections;
import org.axostep.schemas.Solids;

/** Writes STEP, the report and the other outputs, for solids, sections, clashes or a rejection. */
public final class WriteStage implements BuiltInStage {
    @Override
    public String name() {
        return "write";
    }

    @Override
    public Message apply(Message message) {
        List<Review> review = Reviews.of(message);
        Outputs outputs = new Outputs(message.job(), message.assumptions(), review, Budget.start(message));
        Body body = message.body();
        if (body instanceof Rejection rejection) {
            outputs.rejection(rejection);
        } else if (message.job().options().strict() && !review.isEmpty()) {
            outputs.rejection(Reviews.asRejection(review));
        } else if (body instanceof Clashes clashes) {
            outputs.assembly(clashes.models(), clashes.assembly(), clashes.clashes());
        } else if (body instanceof Sections sections) {
            outputs.solids(sections.models());
            sections.sections().forEach(outputs::section);
        } else {
            Solids solids = message.body(Solids.class);
            if (solids.assembly() == null) {
                outputs.solids(solids.models());
            } else {
                outputs.assembly(solids.models(), solids.assembly(), List.of());
            }
        }
        return message.with(outputs.result());
    }
}
