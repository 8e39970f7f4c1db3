using System.Collections.ObjectModel;
using Wakeline.Nodes.Form;
using Wakeline.Nodes.Webhook;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Wait;

internal sealed class WaitNode : Node, IWebhookReceiver
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.wait", "Wait")
    {
        Summary = "Suspends the run for a while, until a time, or until a call or a form comes.",
        Group = NodeGroup.Flow,
        Versions = [1, 1.1],
        Credentials = Admission.CredentialsFor("incomingAuthentication"),
        Parameters =
        [
            Options("resume", "timeInterval", ["timeInterval", "specificTime", "webhook", "form"]),
            Number("amount", 1).When("resume", "timeInterval").Before(1.1),
            Number("amount", 5).When("resume", "timeInterval").Since(1.1),
            Options("unit", "hours", WaitTimes.Units).When("resume", "timeInterval").Before(1.1),
            Options("unit", "seconds", WaitTimes.Units).When("resume", "timeInterval").Since(1.1),
            Parameter.DateTime("dateTime").Required().When("resume", "specificTime")
                .Described("In the workflow's time zone, unless it names an offset."),
            Options("incomingAuthentication", "none", ["basicAuth", "headerAuth", "jwtAuth", "none"])
                .When("resume", "webhook", "form"),
            Options("httpMethod", "GET", WebhookParameters.Methods).When("resume", "webhook"),
            Options("responseMode", "onReceived", WebhookParameters.ResponseModes).When("resume", "webhook", "form"),
            Number("responseCode", 200).When("resume", "webhook").Unless("responseMode", "responseNode"),
            .. WebhookParameters.LastNodeResponse.Select(each => each.When("resume", "webhook")),
            Text("formTitle").Required().When("resume", "form"),
            Text("formDescription").When("resume", "form"),
            FormField.List.When("resume", "form"),
            Boolean("limitWaitTime").When("resume", "webhook", "form")
                .Described("Whether the node passes its input on if nothing has come in time."),
            .. WaitTimes.LimitParameters.Select(each => each.When("limitWaitTime", true)),
            Collection("options", [.. WebhookParameters.CommonOptions, Text("webhookSuffix")])
                .When("resume", "webhook"),
            Collection("options", FormStep.Attribution, FormStep.Confirmation, Text("webhookSuffix"))
                .When("resume", "form"),
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var (now, parameters) = (context.Host.Time.GetUtcNow(), context.Parameters);
        if (parameters.Text("resume") is "webhook" or "form")
        {
            return WaitTimes.SuspendForCallback(context);
        }

        var until = parameters.Text("resume") == "specificTime"
            ? WaitTimes.At(parameters, "dateTime")
            : WaitTimes.After(now, parameters, "amount", "unit");
        return until > now ? NodeOutput.SuspendUntil(until) : NodeOutput.Of(context.Items);
    }

    public ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request)
    {
        var parameters = context.Parameters;
        var suffix = request.PathValues.GetValueOrDefault("suffix", "");
        if (suffix.Trim('/') != parameters.Text("options.webhookSuffix").Trim('/'))
        {
            return Refuse(Replies.Error(404, "The run does not wait at this address. Check its suffix."));
        }

        var (method, authentication) = (parameters.Text("httpMethod"), parameters.Text("incomingAuthentication"));
        if (IsForm(context))
        {
            return new FormStep(context).ReceiveAsync(request, authentication, isTrigger: false);
        }

        return request.Method == method || request.Method == "OPTIONS"
            ? WebhookCall.ReceiveAsync(context, request, authentication, ReadOnlyDictionary<string, string>.Empty)
            : Refuse(Replies.Error(405, $"The run waits for a {method}. Use that method.").With("allow", method));
    }

    public WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run) =>
        IsForm(context) ? new FormStep(context).ReplyAtRest(run) : WebhookResponse.AtRest(context.Parameters, run);

    private static bool IsForm(NodeContext context) => context.Parameters.Text("resume") == "form";

    private static ValueTask<WebhookResult> Refuse(WebhookReply reply) => new(new WebhookResult([], reply));
}
