using Wakeline.Nodes.Wait;
using Wakeline.Nodes.Webhook;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Form;

internal sealed class FormNode : Node, IWebhookReceiver
{
    private static readonly Parameter[] PageParameters =
    [
        Options("defineForm", "fields", ["fields", "json"]),
        Json("jsonOutput", """[{"fieldLabel": "Name"}]""").When("defineForm", "json"),
        FormField.List.When("defineForm", "fields"),
    ];

    private static readonly Parameter[] CompletionParameters =
    [
        Options("respondWith", "text", ["text", "redirect", "showText", "returnBinary"]),
        Text("redirectUrl").Required().When("respondWith", "redirect"),
        Text("completionTitle").Required().When("respondWith", "text", "returnBinary"),
        Text("completionMessage").When("respondWith", "text", "returnBinary").Described("It may be HTML."),
        Text("responseText").When("respondWith", "showText").Described("The whole page, as text or HTML."),
        Text("inputDataFieldName", "data").When("respondWith", "returnBinary"),
    ];

    public override NodeDescription Description { get; } = new(FormStep.PageType, "Form")
    {
        Summary = "Suspends the run to show a form's next page, or its last.",
        Group = NodeGroup.Flow,
        Versions = [1, 2.3, 2.4, 2.5],
        Parameters =
        [
            Options("operation", "page", ["page", "completion"]),
            .. PageParameters.Select(each => each.When("operation", "page")),
            .. CompletionParameters.Select(each => each.When("operation", "completion")),
            Boolean("limitWaitTime").Described("Whether the node passes its input on if nobody has come in time."),
            .. WaitTimes.LimitParameters.Select(each => each.When("limitWaitTime", true)),
            Collection(
                "options",
                Text("formTitle"),
                Text("formDescription"),
                Text("buttonLabel", "Submit"),
                Text("customCss"),
                FormStep.Attribution),
        ],
        Differences =
        [
            "A last page of your own HTML loses its scripts and frames.",
            "A file is offered by a link on the last page, and not downloaded unasked.",
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        // A page that cannot be made fails the run, where its owner sees why, and not the person's request.
        _ = IsLast(context) ? (object)Complete(context) : FormField.ReadAll(context.Parameters);
        return WaitTimes.SuspendForCallback(context);
    }

    public override ValueTask<NodeOutput> ResumeAsync(NodeContext context, IReadOnlyList<Item>? callback) =>
        base.ResumeAsync(context, IsLast(context) ? null : callback);

    public ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request)
    {
        if (!IsLast(context))
        {
            return Step(context).ReceiveAsync(request, "none", isTrigger: false);
        }

        // Showing the last page is what lets the run go on.
        return new(new WebhookResult(request.Method is "GET" or "POST" ? [new Item([])] : [], Complete(context)));
    }

    public WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run) => Step(context).ReplyAtRest(run);

    private static bool IsLast(NodeContext context) => context.Parameters.Text("operation") == "completion";

    private static FormStep Step(NodeContext context) => new(context, continuesTrigger: true);

    private static WebhookReply Complete(NodeContext context)
    {
        var parameters = context.Parameters;
        return parameters.Text("respondWith") switch
        {
            "redirect" => FormPages.Redirect(parameters.Text("redirectUrl")),
            "showText" => FormPages.Private(
                Replies.Html(200, CustomMarkup.CleanDocument(parameters.Text("responseText")))),
            var kind => Step(context).Pages.Ending(
                parameters.Text("completionTitle"),
                parameters.Text("completionMessage"),
                kind == "returnBinary" ? context.Items[0].GetFile(parameters.Text("inputDataFieldName")) : null),
        };
    }
}
