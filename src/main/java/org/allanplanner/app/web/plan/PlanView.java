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
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.allanplanner.app.catalogue.Catalogue;
import org.allanplanner.app.security.SecuritySettings;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.ServerLimits;
import org.allanplanner.app.web.MainLayout;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.jspecify.annotations.Nullable;

/** The Plan screen. Every edit gives a new {@link SetUp}, which is planned and shown, and which the address holds. */
@Route(value = "", layout = MainLayout.class)
@PageTitle("Plan · Allan Planner")
@AnonymousAllowed
public final class PlanView extends Div implements AfterNavigationObserver {
    private final transient Catalogue catalogue;
    private final transient SecuritySettings security;
    private final transient Handover.Store analyses;
    private final PlanForm form;
    private final ProfilePicker picker;
    private final Paragraph invitation = new Paragraph();
    private final Div origin = box("notices origin");
    private final Headline headline = new Headline();
    private final Button toProposal = new Button("Paragraph for the proposal");
    private final Button pin = new Button("Pin to compare", click -> pin());
    private final CopyButton copyLink = new CopyButton("Copy link");
    private final ExampleNotice leftOvers = new ExampleNotice(this::confirm);
    private final PlanNotices notices = new PlanNotices(this::change);
    private final PinnedPlans comparison = new PinnedPlans(this::open, this::changePins);
    private final ProposalCard proposal = new ProposalCard(() -> refresh(null));
    private final ReplayCard replay;
    private final Results results;
    private final PageLink pageLink = new PageLink();
    private transient SetUp setUp;
    private transient PinnedSetUps pins = PinnedSetUps.NONE;
    private transient @Nullable Handover handover;

    /** The app's address as the browser sees it, which a proxy may hide from the server. */
    private String base = "";

    PlanView(
            Catalogue catalogue,
            SecuritySettings security,
            AnalysisQueue queue,
            ServerLimits limits,
            Handover.Store analyses) {
        this.catalogue = catalogue;
        this.security = security;
        this.analyses = analyses;
        setUp = SetUp.example(catalogue);
        picker = new ProfilePicker(catalogue, change -> become(change.apply(setUp)));
        form = new PlanForm(this::edit, picker.changes(), new SourceList(this::addSources));
        replay = new ReplayCard(queue);
        results = new Results(replay, comparison, proposal, this::changeUse);
        toProposal.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        toProposal.addClickListener(click -> Layouts.reveal(proposal));
        invitation.addClassName("muted");

        var upload = new ParameterUpload(limits.jsonSize(), this::load, message -> tell(Notice.error(message)));
        Button reset = new Button("Start again", click -> startAgain());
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
        add(inputs, box("stack plan-answer", headline, actions, leftOvers, replay.alert(), notices, results), pageLink);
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
        notices.clear();
        results.clear();
        try {
            PlanLink link = PlanLink.parse(
                    parameters.excluding(Handover.PARAMETER).getQueryString().replace("%20", "+"));
            boolean empty = link.current().isEmpty() && link.pinned().isEmpty();
            link = empty ? ComponentUtil.getData(UI.getCurrent(), PlanLink.class) : link;
            if (link != null) {
                setUp = SetUp.of(link.current(), catalogue);
                pins = PinnedSetUps.of(link.pinned().stream()
                        .map(texts -> SetUp.of(texts, catalogue))
                        .toList());
            }
            parameters
                    .getSingleParameter(Handover.PARAMETER)
                    .flatMap(analyses::handover)
                    .ifPresent(kept -> receive(kept, empty));
        } catch (InvalidInputException e) {
            setUp = SetUp.of(Map.of(), catalogue);
            tell(Notice.of(e));
        }
        refresh(null);
    }

    /** An address that holds a plan already, as after a reload, keeps its values and only regains the replay. */
    private void receive(Handover received, boolean fresh) {
        if (fresh) {
            setUp = setUp.load(received.request(received.use()), true).withFitsRounded();
        }
        follow(received);
        tell(Notice.info("The stability was taken from " + received.name()
                + ". Now give your own dead time, system temperature and time."));
    }

    private void follow(Handover received) {
        handover = received;
        if (received.run() != null) {
            replay.use(
                    received.run(), AnalysisOptions.fromJson(received.analysis().path("options")));
        }
    }

    private void load(String fileName, ParameterFiles.Content content) {
        try {
            take(Import.of(fileName, content, setUp, pins));
        } catch (InvalidInputException e) {
            tell(Notice.of(e));
        }
    }

    private void addSources(ParameterFiles.Content list) {
        take(Import.ofList("the list", list, setUp, pins));
        Layouts.reveal(comparison);
    }

    private void startAgain() {
        take(new Import(
                SetUp.example(catalogue),
                pins.editedTogether(false),
                "The form holds the worked example again.",
                List.of()));
    }

    /** Replaces the form and the pins, in a way that can be undone. */
    private void take(Import next) {
        SetUp setUpBefore = setUp;
        PinnedSetUps pinsBefore = pins;
        Handover handoverBefore = handover;
        if (!next.setUp().hasStabilityOf(setUp)) {
            forgetOrigin();
        }
        setUp = next.setUp();
        pins = next.pins();
        Notice notice = Notice.info(next.message() + " ");
        notice.add(new Button("Undo", click -> {
            setUp = setUpBefore;
            pins = pinsBefore;
            forgetOrigin();
            if (handoverBefore != null) {
                analyses.handover(handoverBefore.id()).ifPresent(this::follow);
            }
            tell(Notice.info("The form is as it was before."));
            refresh(null);
        }));
        tell(notice, Notice.all(next.warnings()));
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
            SetUp ofUse = setUp.load(handover.request(use), true).withFitsRounded();
            setUp = setUp.withFieldsOf(ofUse, FieldTexts.within("differential_stability"));
        }
        refresh(null);
    }

    private void change(UnaryOperator<SetUp> change) {
        setUp = change.apply(setUp);
        refresh(null);
    }

    private void confirm() {
        pins = pins.map(SetUp::confirmed);
        change(SetUp::confirmed);
        toProposal.focus();
    }

    private void changePins(UnaryOperator<PinnedSetUps> change) {
        PinnedSetUps next = change.apply(pins);
        // A source that is removed must not stay in the total by being in the form.
        SetUp open = pins.holds(setUp) && !next.holds(setUp) && next.pins().size() > 1
                ? next.pins().get(0).setUp()
                : setUp;
        if (next.pins().isEmpty() && pins.pins().size() > 1) {
            take(new Import(setUp, next, "The pinned set-ups were removed.", List.of()));
        } else {
            pins = next;
            open(open);
        }
    }

    private void open(SetUp other) {
        if (other.hasStabilityOf(setUp)) {
            change(before -> other);
        } else {
            become(other);
        }
    }

    /** Takes a set-up whose stability is no longer that of a run or a file. */
    private void become(SetUp other) {
        forgetOrigin();
        change(before -> other);
    }

    private void pin() {
        changePins(before -> before.with(List.of(setUp), before.together()));
        Layouts.reveal(comparison);
    }

    private void refresh(@Nullable Input edited) {
        Answer answer = Answer.to(setUp);
        Plan plan = answer.plan();
        pins = pins.following(setUp);
        List<Answer> counted = pins.counted(answer);
        PlanLink all = new PlanLink(setUp.link(), pins.links());
        ComponentUtil.setData(UI.getCurrent(), PlanLink.class, all);
        PlanLink link = all.pinned().size() > PlanLink.MOST_PINS ? new PlanLink(all.current(), List.of()) : all;

        invitation.setText(
                setUp.isExample() ? "A worked example. Type your own values." : "The answer follows as you type.");
        form.show(answer, picker.show(answer), edited);
        leftOvers.show(setUp, pins.pins());
        notices.show(answer);
        comparison.show(pins, answer);
        copyLink.setText(base + "?" + link.query());
        pin.setEnabled(plan != null && !pins.holds(setUp) && pins.pins().size() < PinnedSetUps.MOST);
        toProposal.setEnabled(plan != null);
        results.setClassName("stale", plan == null);
        if (plan != null) {
            results.show(plan, counted.size() > 1);
            replay.show(plan);
        }
        List<Answer> proposed = proposal.coversAll(counted.size()) ? counted : List.of(answer);
        List<Plan> plans = plan == null ? List.of() : Answer.plans(proposed);
        headline.show(answer, plans, pins.holds(setUp) || counted.contains(answer));
        String address = addressOf(proposed);
        showProposal(plan, plans, address);
        // Asking for the analysis counts as a use of it, so its run stays for the replay.
        String kept = handover != null && analyses.handover(handover.id()).isPresent()
                ? Handover.PARAMETER + "=" + handover.id() + "&"
                : "";
        // A refused link stays in the address bar, to be corrected.
        pageLink.show(link.current().isEmpty() ? "" : kept + link.query(), answer, plans, address);
    }

    private void showProposal(@Nullable Plan plan, List<Plan> plans, String address) {
        if (plan == null || plans.isEmpty()) {
            proposal.withdraw(
                    plan == null
                            ? "There is no text while the form has a fault."
                            : "A pinned set-up cannot be planned. Open it and mend it, or remove it.");
            return;
        }
        Stream<Plan> compared = pins.pins().stream()
                .filter(other -> !other.setUp().link().equals(setUp.link()))
                .flatMap(other -> Stream.ofNullable(other.plan()));
        proposal.show(
                plans,
                plans.size() > 1
                        ? plans
                        : Stream.concat(Stream.of(plan), compared).toList(),
                plan,
                address);
    }

    /** The link that a proposal cites: its first set-up, with all of them pinned if there are several. */
    private String addressOf(List<Answer> proposed) {
        List<Map<String, String>> links =
                proposed.stream().map(each -> each.setUp().shortLink()).toList();
        return links.size() > PlanLink.MOST_PINS
                ? ""
                : base + "?" + new PlanLink(links.get(0), links.size() > 1 ? links : List.of()).query();
    }

    private void tell(Component... messages) {
        origin.removeAll();
        origin.add(messages);
        Layouts.reveal(origin);
    }

    private void forgetOrigin() {
        handover = null;
        replay.forget();
        origin.removeAll();
    }
}
