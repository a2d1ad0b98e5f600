package org.axostep.converters.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.axostep.converters.Pipeline;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Body;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** The result of a job named "part". */
record Written(Result result) {
    static Written of(Message message) {
        return new Written(Pipeline.with().runUntil(message, "").body(Result.class));
    }

    static Written of(Options options, Body body) {
        return of(Message.of(Job.of("part", options), body));
    }

    static Written of(Options options, Model model) {
        return of(options, new Solids(List.of(model), null));
    }

    Report report() {
        return result.report();
    }

    List<String> names() {
        return result.files().stream().map(Result.Output::name).toList();
    }

    Blob file(String name) {
        assertThat(names()).contains(name);
        return result.files().get(names().indexOf(name)).content();
    }

    String step() {
        return file("part.step").text();
    }

    /** The best solution when one of the files is converted again. */
    Report.Solution again(String name) {
        Report report = of(Options.DEFAULT, Source.of(name, file(name))).report();
        assertThat(report.problems()).as(name).isEmpty();
        return report.solutions().get(0);
    }

    Document xml(String name) throws IOException, ParserConfigurationException, SAXException {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file(name).open());
    }
}
