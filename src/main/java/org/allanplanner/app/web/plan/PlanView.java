package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.allanplanner.app.catalogue.Catalogue;
import org.allanplanner.app.security.SecuritySettings;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.ServerLimits;
import org.allanplanner.app.web.MainLayout;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.planning.Curves;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.internal.PlanLink;
import org.jspecify.annotations.Nullable;

/** The Plan screen. Every edit gives a new {@link SetUp}, which is planned and shown, and which the address holds. */
@Route(value = "", layout = MainLayout.class)
@PageTitle("Plan · Allan Planner")
@AnonymousAllowed
public final class PlanView extends Div implements AfterNavigationObserver {
    private final transient Catalogue catalogue;
    private final transient SecuritySettings security;
    private final PlanForm form;
    private final ProfilePicker picker;
    private final Paragraph invitation = new Paragraph();
    private final Div origin = box("notices origin");
    private final Div strayProblems = box("notices");
    private final Headline headline = new Headline();
    private final Button toProposal = new Button("Paragraph for the proposal");
    private final Button pin = new Button("Pin to compare", click -> pin());
    private final CopyButton copyLink = new CopyButton("Copy link");
    private final FileTable fileTable = new FileTable();
    private final Comparison comparison = new Comparison(this::open, () -> refresh(null));
    private final ProposalCard proposal = new ProposalCard();
    private final ReplayCard replay;
    private final Results results;
    private final PageLink pageLink = new PageLink();
    private transient SetUp setUp;
    private transient @Nullable Handover handover;

    /** The app's address as the browser sees it, which a proxy may hide from the server. */
    private String base = "";

    PlanView(Catalogue catalogue, SecuritySettings security, AnalysisQueue queue, ServerLimits limits) {
        this.catalogue = catalogue;
        this.security = security;
        setUp = SetUp.example(catalogue);
        picker = new ProfilePicker(catalogue, this::changeProfile);
        form = new PlanForm(this::edit, picker.changes());
        replay = new ReplayCard(queue);
        results = new Results(replay, comparison, proposal, this::changeUse);
        toProposal.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        toProposal.addClickListener(click -> Layouts.reveal(proposal));
        invitation.addClassName("muted");

        var upload = new ParameterUpload(limits.jsonSize(), this::load, message -> tell(Notice.error(message)));
        Button reset = new Button("Start again", click -> open(SetUp.example(catalogue)));
        Div inputs = box(
                "card plan-inputs",
                new H1("Plan an observation"),
                invitation,
                origin,
                picker,
                form,
                box("row", upload, reset));
        Div actions = box("row plan-actions", toProposal, pin, copyLink);
        addClassName("plan");
        add(inputs, box("stack plan-answer", headline, actions, strayProblems, fileTable, results), pageLink);
    }

    @Override
    protected void onAttach(AttachEvent event) {
        getElement().executeJs("return document.baseURI").then(String.class, address -> {
            base = address;
            refresh(null);
        });
    }

    /** Opens the link's plan; or, with none in the address, the one that this browser tab had last. */
    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        QueryParameters parameters = event.getLocation().getQueryParameters();
        pageLink.embed(parameters.getParameters().containsKey("embed"), security.embedOrigins());
        forgetOrigin();
        headline.clear();
        results.setVisible(false);
        try {
            PlanLink link = PlanLink.parse(parameters.getQueryString().replace("%20", "+"));
            boolean empty = link.current().isEmpty() && link.pinned().isEmpty();
            link = empty ? ComponentUtil.getData(UI.getCurrent(), PlanLink.class) : link;
            if (link != null) {
                setUp = SetUp.of(link.current(), catalogue);
                comparison.setPins(link.pinned().stream()
                        .map(texts -> SetUp.of(texts, catalogue))
                        .toList());
            }
            receive(Handover.take(UI.getCurrent()));
        } catch (InvalidInputException e) {
            setUp = SetUp.of(Map.of(), catalogue);
            tell(Notice.of(e));
        }
        refresh(null);
    }

    private void receive(@Nullable Handover received) {
        if (received == null) {
            return;
        }
        setUp = setUp.load(received.request(received.use())).withFitsRounded();
        handover = received;
        tell(Notice.info("The stability was taken from " + received.name()
                + ". Now give your own dead time, system temperature and time."));
        if (received.run() != null) {
            replay.use(
                    received.run(), AnalysisOptions.fromJson(received.analysis().path("options")));
        }
    }

    private void load(String fileName, ParameterFiles.Content content) {
        SetUp before = setUp;
        forgetOrigin();
        fileTable.close();
        try {
            if (content.setUps().isEmpty()) {
                throw new InvalidInputException(Problem.FILE, fileName + " holds no set-up.");
            }
            if (content.setUps().size() > 1) {
                fileTable.show(fileName, content, before, this::open);
            }
            setUp = before.load(content.setUps().get(0));
            String what =
                    content.setUps().size() > 1 ? "The table has all set-ups, and the form the first, of " : "Read ";
            String rest =
                    SetUp.isWhole(content.setUps().get(0)) ? "" : " What it does not give stays as it was in the form.";
            tell(Notice.info(what + fileName + "." + rest), Notice.all(content.warnings()));
        } catch (InvalidInputException e) {
            tell(Notice.of(e));
        }
        refresh(null);
    }

    private void edit(Input input, String text) {
        if (input.path().equals("use")) {
            changeUse(text);
        } else {
            setUp = setUp.with(input.path(), text);
            refresh(input);
        }
    }

    private void changeUse(String use) {
        setUp = setUp.with("use", use);
        if (handover != null && handover.analysis().has("differential")) {
            setUp = setUp.withGroupOf(setUp.load(handover.request(use)).withFitsRounded(), "differential_stability");
        }
        refresh(null);
    }

    private void changeProfile(UnaryOperator<SetUp> change) {
        open(change.apply(setUp));
    }

    private void open(SetUp other) {
        forgetOrigin();
        setUp = other;
        refresh(null);
    }

    private void pin() {
        comparison.pin(Answer.to(setUp));
        refresh(null);
        Layouts.reveal(comparison);
    }

    private void refresh(@Nullable Input edited) {
        Answer answer = Answer.to(setUp);
        Plan plan = answer.plan();
        Curves curves = plan == null ? null : Planner.curves(plan);
        PlanLink link = new PlanLink(setUp.link(), comparison.links());
        ComponentUtil.setData(UI.getCurrent(), PlanLink.class, link);

        invitation.setText(
                setUp.isExample() ? "A worked example. Type your own values." : "The answer follows as you type.");
        form.show(answer, picker.show(answer), edited);
        headline.show(answer);
        showStrayProblems(answer);
        comparison.show(answer, curves == null ? null : curves.phase());
        pageLink.show(link.current().isEmpty() ? "" : link.query(), answer); // A refused link stays, to be corrected.
        copyLink.setText(base + "?" + link.query());
        pin.setEnabled(plan != null && !comparison.holds(setUp) && !comparison.isFull());
        toProposal.setEnabled(plan != null);
        results.setClassName("stale", plan == null);
        if (plan == null) {
            proposal.withdraw();
        } else {
            results.setVisible(true);
            results.show(plan, Objects.requireNonNull(curves));
            proposal.show(plan, base + "?" + new PlanLink(setUp.shortLink(), List.of()).query());
            replay.show(plan);
        }
    }

    /** Shows the faults that have no input to stand at, such as a misspelt name in a link. */
    private void showStrayProblems(Answer answer) {
        strayProblems.removeAll();
        for (Problem problem : answer.problems()) {
            String field = problem.field();
            boolean placed =
                    field.equals(SetUp.INSTRUMENT) || Inputs.holding(field).isPresent();
            if (!placed) {
                Notice notice = Notice.error(problem.message() + "\n");
                if (setUp.gives(field)) {
                    notice.add(new Button("Leave it out", click -> {
                        setUp = setUp.without(field);
                        refresh(null);
                    }));
                }
                strayProblems.add(notice);
            }
        }
    }

    private void tell(Component... notices) {
        origin.removeAll();
        origin.add(notices);
        Layouts.reveal(origin);
    }

    private void forgetOrigin() {
        handover = null;
        replay.forget();
        origin.removeAll();
    }
}
