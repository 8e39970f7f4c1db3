using Wakeline.Nodes.Webhook;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Form;

/// <summary>One page of a form, a trigger's, a Form node's or a Wait's: shown by a GET, taken by a POST.</summary>
internal sealed class FormStep
{
    public const string TriggerType = "n8n-nodes-base.formTrigger";
    public const string PageType = "n8n-nodes-base.form";
    private const string WaitType = "n8n-nodes-base.wait";
    private const string Recorded = "Your answers have been received.";

    private readonly NodeContext _context;
    private readonly Parameters _parameters;

    /// <summary>Those of the trigger before a Form node, whose title, button and style it takes over.</summary>
    private readonly Parameters? _first;

    public FormStep(NodeContext context, bool continuesTrigger = false)
    {
        (_context, _parameters) = (context, context.Parameters);
        _first = continuesTrigger
            ? context.NodesBefore.FirstOrDefault(node => node.Type == TriggerType)?.Parameters
            : null;
        Pages = new(Setting("formTitle", "Form"), Setting("customCss"));
    }

    public static Parameter Attribution { get; } =
        Boolean("appendAttribution", true).Described("The pages name no product, whatever this says.");

    public static Parameter Confirmation { get; } = FixedCollection(
        "respondWithOptions",
        Group(
            "values",
            Options("respondWith", "text", ["text", "redirect"]),
            Text("formSubmittedText").When("respondWith", "text"),
            Text("redirectUrl").When("respondWith", "redirect")));

    public FormPages Pages { get; }

    /// <summary>Whether the node shows a page of a form.</summary>
    public static bool IsOne(string type, Parameters parameters) =>
        type is TriggerType or PageType || (type == WaitType && parameters.Text("resume") == "form");

    /// <summary>
    /// What Respond to Webhook's answer means after a form. A 307 would have the browser send the form on to another
    /// site, and the fields <c>redirectURL</c> and <c>formSubmittedText</c> stand for a redirect and a last page.
    /// </summary>
    public static WebhookReply Adapt(NodeContext context, WebhookReply reply, JsonNode? body)
    {
        var url = reply.Status == 307 ? reply.Headers.GetValueOrDefault("location") : Field("redirectURL");
        var text = Field("formSubmittedText");
        if ((url ?? text) is null || FindCaller(context) is not { } caller || !IsOne(caller.Type, caller.Parameters))
        {
            return reply;
        }

        var form = caller.Parameters;
        var pages = new FormPages(form.Text("formTitle", "Form"), form.Text("options.customCss"));
        return url is null ? pages.Thanks(text!) : FormPages.Redirect(url);

        string? Field(string name) => Js.AsString((body as JsonObject)?[name]);
    }

    /// <param name="request">The request.</param>
    /// <param name="authentication">The way in which people must prove who they are.</param>
    /// <param name="isTrigger">Whether the item also tells of the request's query and headers.</param>
    public async ValueTask<WebhookResult> ReceiveAsync(WebhookRequest request, string authentication, bool isTrigger)
    {
        if (request.Method is not ("GET" or "HEAD" or "POST"))
        {
            return new([], Pages.Trouble(405, "A form takes only GET and POST.").With("allow", "GET, POST"));
        }

        var admission = await Admission.DecideAsync(_context, request, authentication);
        if (admission.Refusal is { } refusal)
        {
            return new([], refusal.ToReply(Pages.Trouble));
        }

        try
        {
            var (fields, query) = (FormField.ReadAll(_parameters), UrlEncodedFields.ReadForm(request.Url.Query));
            var answers = request.Method == "POST"
                ? await Submission.ReadAsync(fields, request)
                : [.. fields.Select(field => Answer.Prefilled(field, query))];
            if (request.Method != "POST" || answers.Any(answer => answer.Problem is not null))
            {
                var description = _parameters.Text("formDescription", _parameters.Text("options.formDescription"));
                return new([], Pages.Form(description, answers, Setting("buttonLabel", "Submit")));
            }

            var item = Submission.ToItem(answers, _context.Host.Time.GetUtcNow(), FindZone());
            if (_parameters.Boolean("options.showHeaders"))
            {
                item.Json["headers"] = WebhookCall.ToJson(request.Headers, except: admission.SecretHeader);
            }

            if (isTrigger && query.Count > 0)
            {
                item.Json["formQueryParameters"] = query;
            }

            return new([item], AnswersAtOnce() ? Confirm() : null);
        }
        catch (BadRequestException error)
        {
            return new([], Pages.Trouble(error.Status, error.Message));
        }
    }

    public WebhookReply? ReplyAtRest(RunAtRest run) => run switch
    {
        { Error: not null } => Pages.Trouble(500, "Your answers came, but could not be dealt with. Try again later."),
        { WaitsAt: { } next } when IsOne(next.Type, next.Parameters) => FormPages.Redirect(AddressOf(next)),
        { HasEnded: false } when _parameters.Text("responseMode") == "responseNode" => null,
        _ => Confirm(),
    };

    private static string AddressOf(WaitingNode node) =>
        $"{node.FormUrl.AbsoluteUri}/{node.Parameters.Text("options.webhookSuffix").Trim('/')}".TrimEnd('/');

    /// <summary>The nearest earlier node that takes requests.</summary>
    private static LinkedNode? FindCaller(NodeContext context) =>
        context.NodesBefore.FirstOrDefault(node => node.Type == PageType || node.Parameters.Has("responseMode"));

    private bool AnswersAtOnce() => _parameters.Text("responseMode") == "onReceived"
        && !_context.NodesAfter.Any(node => IsOne(node.Type, node.Parameters));

    private TimeZoneInfo? FindZone()
    {
        var source = _first ?? _parameters;
        return source.Boolean("options.useWorkflowTimezone", fallback: source.Version > 2) ? _context.TimeZone : null;
    }

    private WebhookReply Confirm() => Setting("respondWithOptions.values.redirectUrl") is { Length: > 0 } url
        ? FormPages.Redirect(url)
        : Pages.Thanks(Setting("respondWithOptions.values.formSubmittedText", Setting("formSubmittedText", Recorded)));

    /// <summary>A text that is a parameter in some nodes and an option in others.</summary>
    private string Setting(string name, string fallback = "")
    {
        return Find(_parameters) ?? (_first is { } first ? Find(first) : null) ?? fallback;

        string? Find(Parameters source) =>
            source.Text(name, source.Text($"options.{name}")) is { Length: > 0 } text ? text : null;
    }
}
