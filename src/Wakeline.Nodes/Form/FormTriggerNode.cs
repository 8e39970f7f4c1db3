using Wakeline.Nodes.Webhook;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Form;

internal sealed class FormTriggerNode : WebhookTrigger
{
    public override NodeDescription Description { get; } = new(FormStep.TriggerType, "Form Trigger")
    {
        Summary = "Shows a form, and starts a run with what a person has filled in.",
        Group = NodeGroup.Trigger,
        Versions = [1, 2, 2.1, 2.2, 2.3, 2.4, 2.5, 2.6],
        Inputs = 0,
        Credentials = [new CredentialUse("httpBasicAuth").When("authentication", "basicAuth")],
        Parameters =
        [
            Options("authentication", "none", ["basicAuth", "n8nUserAuth", "none"]).Since(2)
                .NotImplemented("Use basic authentication.", "n8nUserAuth"),
            Boolean("requireExecuteAccess").When("authentication", "n8nUserAuth"),
            Text("path").Before(2.2),
            Text("formTitle").Required(),
            Text("formDescription").Described("It may be HTML."),
            FormField.List,
            Options("responseMode", "onReceived", WebhookParameters.ResponseModes),
            Collection(
                "options",
                [
                    .. WebhookParameters.CallerOptions,
                    FormStep.Attribution,
                    FormStep.Confirmation,
                    Text("formSubmittedText").Before(2),
                    Text("buttonLabel", "Submit"),
                    Text("path").Since(2.2),
                    Text("customCss"),
                    Boolean("useWorkflowTimezone", true).Described("Whether submittedAt is in it, or else in UTC."),
                    Boolean("showHeaders").Described("Whether the item has the request's headers."),
                    Boolean("includeUserInOutput", true).When("/authentication", "n8nUserAuth"),
                ]),
        ],
        Differences =
        [
            "The page is Wakeline's own. Custom CSS can set its main colours, fonts and sizes by n8n's variables.",
            "Required fields, types, choices and file types are also checked on the server.",
            "Custom HTML loses scripts, frames and form controls.",
        ],
    };

    public override IReadOnlyList<WebhookRoute> GetRoutes(NodeContext context)
    {
        var path = WebhookNode.PathOf(
            context, context.Parameters.Text(context.Version < 2.2 ? "path" : "options.path"));
        var route = context.Version < 2
            ? new WebhookRoute("GET", $"{path}/n8n-form")
            : new WebhookRoute("GET", path, WebhookKind.Form);
        return [route, route with { Method = "POST" }];
    }

    public override ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request) =>
        new FormStep(context).ReceiveAsync(request, context.Parameters.Text("authentication", "none"), isTrigger: true);

    public override WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run) =>
        new FormStep(context).ReplyAtRest(run);
}
