package org.axostep.routes.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.axostep.converters.Pipeline;
import org.axostep.routes.service.Service;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser, against the real service. */
class PageTest {
    private static final int BLUE = 217;
    private static final int AMBER = 39;
    private static final int CORAL = 14;
    private static final int RED = 358;

    /** The visible edges of an isometric block of 50 by 30 by 20, as corners and pairs of them. */
    private static final double[][] BLOCK = {{0, 15}, {26, 0}, {69.3, 25}, {43.3, 40}, {0, 35}, {43.3, 60}, {69.3, 45}};

    private static final int[][] EDGES = {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {4, 5}, {5, 3}, {5, 6}, {6, 2}};

    /** The same block with a hole whose floor cannot be seen. */
    private static final String HOLED_BLOCK = """
            <svg xmlns="http://www.w3.org/2000/svg" width="80mm" height="70mm" viewBox="0 0 80 70" fill="none" stroke="black">
              <path d="M0 15 25.9808 0 69.282 25 43.3013 40zV35L43.3013 60V40M43.3013 60 69.282 45V25"/>
              <path d="M19.0526 18 29.4449 12 41.5692 19 31.1769 25zM29.4449 12V24"/>
            </svg>""";

    /** An isometric of a pin of radius 20 and height 30, with its hidden line. */
    private static final String PIN = """
            <svg xmlns="http://www.w3.org/2000/svg" width="60mm" height="70mm" viewBox="-30 -20 60 70" fill="none" stroke="black">
              <ellipse rx="24.4949" ry="14.1421"/>
              <path d="M-24.4949 0V30A24.4949 14.1421 0 0 0 24.4949 30V0"/>
              <path d="M-24.4949 30A24.4949 14.1421 0 0 1 24.4949 30" stroke-dasharray="2 1"/>
            </svg>""";

    @TempDir
    static Path home;

    private static Service service;
    private static Playwright driver;
    private static Browser browser;

    private Visitor user;

    @BeforeAll
    static void start() throws Exception {
        Optional<Path> chromium = Chromium.onPath();
        if (chromium.isEmpty()) {
            System.out.println("Skipping the page's browser tests: there is no chromium on the PATH.");
            return;
        }
        service = serve(home, Map.of());
        driver = Chromium.driver();
        browser = Chromium.launch(driver, chromium.get());
        PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
    }

    @AfterAll
    static void stop() {
        if (driver != null) {
            driver.close();
        }
        if (service != null) {
            service.close();
        }
    }

    @BeforeEach
    void needABrowser() {
        assumeTrue(browser != null, "There is no chromium on the PATH.");
    }

    @AfterEach
    void nothingWentWrongUnseen() {
        if (user != null) {
            user.close();
            assertThat(user.faults).isEmpty();
        }
    }

    @Test
    void aSampleIsShownStageByStageAndDownloaded() throws IOException {
        visit();
        user.openSample("bracket.dxf");
        assertThat(user.report("Figures")).containsText("104 × 70 × 82 mm");
        assertThat(user.lines("hidden")).isPositive();
        assertThat(user.painted(BLUE)).isGreaterThan(0.5);

        user.hover(user.at("#solid", 0.47, 0.4));
        assertThat(user.find("#tooltip")).containsText(Pattern.compile("Face \\d+.*Normal0, -1, 0.*Inner loops1"));
        assertThat(user.find("#drawing .highlight")).isVisible();

        user.find("#stage-tidy").click();
        assertThat(user.painted(BLUE)).isLessThan(0.05);
        Vec2 lowestLeft = user.at("#drawing path.solid", 0, 0.66);
        user.hover(lowestLeft);
        assertThat(user.find("#tooltip")).containsText("Drawn length14");
        user.hover(user.at("#drawing path.solid", 0, 0.615));
        assertThat(user.find("#tooltip")).containsText(Pattern.compile("Corner \\d+.*Edges3"));
        user.press("ArrowRight");
        assertThat(user.find("#stage-faces")).isChecked();
        user.hover(user.at("#drawing path.solid", 0.5, 0.2));
        assertThat(user.find("#tooltip")).containsText("Loop");

        assertThat(user.download().split("ADVANCED_FACE\\(", -1)).hasSize(29 + 1);
    }

    @Test
    void aRoundPartIsShownWithItsCurvesAndItsSection() throws IOException {
        visit();
        user.openFile("pin.svg", PIN);
        assertThat(user.report("Figures")).containsText("Faces3");
        assertThat(user.lines("hidden")).isEqualTo(1);
        assertThat(user.painted(BLUE)).isGreaterThan(0.5);
        user.hover(user.at("#drawing path.solid", 0.5, 0));
        assertThat(user.find("#tooltip")).containsText("Ellipse");
        user.hover(user.at("#solid", 0.5, 0.6));
        assertThat(user.find("#tooltip")).containsText("SurfacecylinderRadius");

        user.click("Section");
        assertThat(user.report("Section")).containsText("Area of cut 1");
        user.settle();
        assertThat(user.painted(CORAL)).isGreaterThan(0.1);
    }

    @Test
    void aSketchIsTidiedAsItGrowsAndBecomesASolidWhenItCloses() throws IOException {
        visit();
        user.click("Isometric grid");
        assertThat(user.lines("grid")).isGreaterThan(20);
        for (int i = 0; i < EDGES.length; i++) {
            user.drag(corner(EDGES[i][0]), corner(EDGES[i][1]));
            if (i == 0 || i == 3) {
                user.settle();
                assertThat(user.lines("solid")).isEqualTo(i + 1);
                assertThat(user.lines("ink")).isZero();
                assertThat(user.find("#status")).containsText("Keep drawing");
            }
        }
        assertThat(user.report("Figures")).containsText("Faces6");
        assertThat(user.painted(BLUE)).isGreaterThan(0.5);

        List<Vec2> scribble = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            scribble.add(
                    corner(0).towards(corner(1), 0.2 + 0.066 * i).plus(new Vec2(7, 12).times(i % 2 == 0 ? 1 : -1)));
        }
        user.drag(scribble.toArray(Vec2[]::new));
        user.settle();
        assertThat(user.lines("solid")).isLessThan(EDGES.length);
        user.press("Control+z");
        user.settle();
        assertThat(user.lines("solid")).isEqualTo(EDGES.length);

        user.click("Length");
        clickEdge(3, 0);
        user.page.getByLabel("Length in mm").fill("100");
        user.press("Enter");
        assertThat(user.report("Figures")).containsText(Pattern.compile("Size(100 ×|[\\d.]+ × 100 ×)"));

        user.click("New sketch");
        user.click("Cancel");
        assertThat(user.download()).contains("MANIFOLD_SOLID_BREP");
    }

    @Test
    void aTabletTakesFingerAndStylus() {
        user = new Visitor(browser, url(service), 768, 1024);
        for (int i = 0; i < EDGES.length; i++) {
            user.stroke(i % 2 == 0, corner(EDGES[i][0]), corner(EDGES[i][1]));
        }
        assertThat(user.report("Figures")).containsText("Faces6");
        user.click("Dashed");
        Vec2 back = corner(1).plus(corner(4)).minus(corner(0));
        for (int end : new int[] {1, 4, 6}) {
            user.stroke(true, back, corner(end));
        }
        assertThat(user.find("#status")).containsText("A closed solid");
        assertThat(user.lines("hidden")).isEqualTo(3);
        assertThat(user.at("#solid", 0, 0).y())
                .isEqualTo(user.at("#drawing", 0, 0).y());
        assertThat(user.page.evaluate(
                        "[...document.querySelectorAll('html, .toolbar')].some((e) => e.scrollWidth > e.clientWidth)"))
                .isEqualTo(false);
    }

    @Test
    void theKeyboardAloneDrawsSetsTheAxesAndCuts() throws IOException {
        visit();
        user.find("#drawing").focus();
        String x = "x x x x";
        String y = "y y y";
        String z = "z z";
        for (String line : List.of(x, y, z, back(x), back(y), x, y)) {
            user.press("Enter " + line + " Enter");
        }
        user.press(back(y) + " Enter " + back(z) + " Enter " + back(x) + " Enter " + z + " Enter");
        assertThat(user.report("Figures")).containsText("Faces6");
        user.settle();

        user.press("Shift+Tab Shift+Tab Enter");
        for (String drawnLength : List.of("112", "84", "56")) {
            for (int i = 0;
                    i < EDGES.length && !user.find("#tooltip").textContent().contains("Drawn length" + drawnLength);
                    i++) {
                user.press("n");
            }
            user.press("Enter");
        }
        user.press("4 0 Tab 3 0 Tab 2 0 Enter");
        assertThat(user.report("Figures")).containsText("40 × 30 × 20 mm");
        user.settle();

        user.find("#section").press("Enter");
        assertThat(user.report("Section")).containsText("800 mm²");
        user.find("#solid").press("n");
        assertThat(user.find("#tooltip")).containsText("Face 0");
        assertThat(user.painted(CORAL)).isGreaterThan(0.1);
        user.press("ArrowLeft ArrowLeft ArrowLeft ArrowLeft ArrowLeft");
        assertThat(user.painted(CORAL)).isLessThan(0.01);
    }

    @Test
    void readingsInferredFacesAndFaultsAreShown() throws IOException {
        visit();
        user.openFile("holed.svg", HOLED_BLOCK);
        assertThat(user.find("#status")).containsText("Ambiguous");
        String first = user.report("Figures").textContent();
        user.page.getByLabel("Reading 2").click();
        assertThat(user.report("Figures")).not().hasText(first);
        assertThat(user.page.waitForDownload(() -> user.click("Download STEP")).suggestedFilename())
                .isEqualTo("holed.alt1.step");

        assertThat(user.report("To review")).containsText("OTHER_READINGS");

        user.openSample("stop.dxf");
        assertThat(user.find("#legend")).hasText("Inferred, not drawn");
        assertThat(user.painted(AMBER)).isLessThan(0.01);
        user.drag(user.at("#solid", 0.1, 0.3), user.at("#solid", 0.6, 0.2));
        assertThat(user.painted(AMBER)).isGreaterThan(0.3);
        double blue = user.painted(BLUE);
        user.click("Normals");
        assertThat(user.painted(BLUE)).isGreaterThan(blue);

        user.openSample("missing-edge.dxf");
        assertThat(user.find("#drawing .fault"))
                .hasCount(user.report("Problems").locator("li").count());
        assertThat(user.find("#drawing .fault").first()).isVisible();
        assertThat(user.find("#download")).isDisabled();
    }

    @Test
    void theSectionPlaneIsDraggedAndClashesAreHighlighted() throws IOException {
        visit();
        user.openSample("housing.obj");
        assertThat(user.report("Section")).containsText("1\u202f024 mm²");
        Vec2 handle = user.at("#section-handle", 0.5, 0.5);
        user.drag(handle, handle.plus(new Vec2(-44, 25)));
        // Clear of both holes: the floor and two walls.
        assertThat(user.report("Section")).containsText("1\u202f280 mm²");
        assertThat(user.painted(CORAL)).isGreaterThan(0.05);

        user.openSample("pegs.assembly.json");
        assertThat(user.report("Clashes")).containsText("plate and offset peginterfering");
        assertThat(user.painted(RED)).isGreaterThan(0.1);
    }

    @Test
    void jobsFromEverySourceAreListedAndTheirNamesStayText() throws IOException {
        visit();
        Files.copy(Path.of("../samples/flange.stl"), home.resolve("inbox/flange.stl"));
        String name = "<img src=x> & 'ñ'.svg";
        String labelled = HOLED_BLOCK.replace("</svg>", "<text x='5' y='65' font-size='3'>&lt;img src=x></text></svg>");
        JSHandle dropped = user.page.evaluateHandle(
                "([name, text]) => { const data = new DataTransfer(); data.items.add(new File([text], name)); return data; }",
                List.of(name, labelled));
        user.find("#drawing").dispatchEvent("drop", Map.of("dataTransfer", dropped));
        user.awaitDocument(name);
        assertThat(user.find("#drawing text")).hasText("<img src=x>");

        user.click("Recent jobs");
        assertThat(row(name)).containsText("ambiguoushttp");
        assertThat(row("flange.stl")).containsText("convertedinbox");
        assertThat(user.find("img")).hasCount(1);
        assertThat(user.page
                        .waitForDownload(() -> user.click("flange.report.json"))
                        .path())
                .content()
                .contains("\"converted\"");
        row("flange.stl").getByText("View").click();
        user.awaitDocument("flange.step");
        assertThat(user.report("Figures")).containsText("Faces37");
    }

    @Test
    void aTokenIsAskedForAndAStoppedServiceIsReported(@TempDir Path otherHome) throws Exception {
        String token = "a-token-for-this-test";
        try (Service guarded = serve(otherHome, Map.of("token", token))) {
            user = new Visitor(browser, url(guarded), 1200, 640);
            user.click("Recent jobs");
            user.find("input[type=password]").fill(token);
            user.press("Enter");
            assertThat(user.find("#job-list")).containsText("No jobs yet");
            user.press("Escape");
        }
        user.drag(corner(0), corner(1));
        assertThat(user.find("#status")).containsText("The service does not answer");
        assertThat(user.lines("ink")).isOne();
        user.faults.removeIf(fault -> fault.contains("net::ERR_"));
    }

    private void visit() {
        user = new Visitor(browser, url(service), 1200, 640);
    }

    private Vec2 corner(int index) {
        return user.at("#drawing", 0.15, 0.2).plus(new Vec2(BLOCK[index][0], BLOCK[index][1]).times(4));
    }

    private void clickEdge(int from, int to) {
        user.drag(corner(from).towards(corner(to), 0.5));
    }

    private Locator row(String input) {
        return user.find("#job-list tr").filter(new Locator.FilterOptions().setHasText(input));
    }

    private static String back(String keys) {
        return keys.replaceAll("\\w", "Shift+$0");
    }

    private static Service serve(Path folder, Map<String, String> more) throws Exception {
        Map<String, String> settings = new HashMap<>(more);
        settings.putAll(Map.of("home", folder.toString(), "port", "0", "transport", "direct", "broker", "none"));
        return Service.start(settings, Pipeline.load());
    }

    private static String url(Service running) {
        return "http://127.0.0.1:" + running.port() + "/";
    }
}
