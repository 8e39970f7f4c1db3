namespace Wakeline.Dump;

/// <summary>The workflows whose runs a dump holds.</summary>
internal static class Flows
{
    public static Flow Hook => new Flow { Id = "hook" }
        .Then("In", "webhook", 2, new { httpMethod = "POST", path = "hook", responseMode = "lastNode" })
        .Code("Twice", "return {n: $json.body.n * 2};");

    /// <summary>Waits for a webhook.</summary>
    public static Flow Approval => new Flow { Id = "approval" }
        .Then("Start", "executeWorkflowTrigger", 1.1, new { inputSource = "passthrough" })
        .Code("Link", "return {url: $execution.resumeUrl, n: $json.n};")
        .AwaitCallback("Wait")
        .Code("Sum", "return {n: $('Link').item.json.n + $json.body.n};");

    /// <summary>Waits for a sub-workflow.</summary>
    public static Flow Parent => Manual("parent").Call("Call", Approval);

    /// <summary>Waits for a time.</summary>
    public static Flow Sleeper => Manual("sleeper").Sleep("Wait", 2, "days");

    /// <summary>Is killed during its second request.</summary>
    public static Flow Steps(string credential) => Manual("steps")
        .Get("First", "first", credential)
        .Get("Second", "second", credential)
        .Code("Both", "return {...$('First').item.json, ...$json};");

    /// <summary>First needs its credential when its wait is over.</summary>
    public static Flow Late(string credential) =>
        Manual("late").Sleep("Wait", 2, "days").Get("Ask", "late", credential);

    private static Flow Manual(string id) => new Flow { Id = id }.Then("Start", "manualTrigger", 1);

    private static Flow Get(this Flow flow, string name, string path, string credential) => flow.Then(
        name,
        "httpRequest",
        4.2,
        new
        {
            url = "={{ $vars.outside }}/" + path,
            authentication = "genericCredentialType",
            genericAuthType = "httpHeaderAuth",
        },
        new { credentials = new { httpHeaderAuth = new { id = credential } } });
}
