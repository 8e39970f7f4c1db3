using Wakeline.Nodes.FileContent;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest;

internal static class HttpRequestDescription
{
    public static Parameter Proxy { get; } = Text("proxy")
        .NotImplemented("Requests go straight to the server. Remove it.");

    public static Parameter AllowUnauthorizedCerts { get; } = Boolean("allowUnauthorizedCerts")
        .Described("Whether any certificate will do. Whoever is on the way can then read and change the request.");

    public static IReadOnlyList<Choice> Methods { get; } = ["DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT"];

    public static NodeDescription Current { get; } = new("n8n-nodes-base.httpRequest", "HTTP Request")
    {
        IsUsableAsTool = true,
        Summary = "Sends a request for each item, and emits the answer.",
        Group = NodeGroup.Network,
        Versions = [3, 4, 4.1, 4.2, 4.3, 4.4, 4.5],
        TouchesOutside = true,
        Credentials = Authentication.Credentials,
        Hints = [Authentication.Warning],
        Parameters =
        [
            Hidden("curlImport"),
            Options("method", "GET", [.. Methods, "COPY", "MKCOL", "MOVE", "PROPFIND", "REPORT"]),
            Text("url").Titled("URL").Required(),
            .. Authentication.Parameters,
            Boolean("provideSslCertificates").NotImplemented("Client certificates cannot be sent."),
            .. PairsOrJson("sendQuery", "specifyQuery", "queryParameters", "jsonQuery"),
            .. PairsOrJson("sendHeaders", "specifyHeaders", "headerParameters", "jsonHeaders"),
            Boolean("sendBody"),
            .. Body().Select(parameter => parameter.When("sendBody", true)),
            Collection("options", MoreOptions()),
            .. ResponseTrimming.Settings,
        ],
        Differences =
        [
            "OAuth1's consent and most apps' credentials are not implemented; see [credentials](credentials.md).",
            "A credential goes to another origin, by a redirect or as a next page, only with "
            + "`sendCredentialsOnCrossOriginRedirect`. In an answer that is not a success, its secrets become `***`.",
            "Each request has an `Idempotency-Key` that is the same on every retry, unless the node sets its own.",
            "Headers with names such as `X-Api-Key` follow a redirect to another origin only with "
            + "`sendCredentialsOnCrossOriginRedirect`. `Authorization` and `Cookie` never do.",
            "The option `rateLimiting` is Wakeline's own; see [rate limits](rate-limits.md).",
            $"Up to {RequestLoop.MaxInFlight} requests are under way at once, and none starts after the node fails.",
            $"An answer may have {FileLimits.Megabytes} MB. Pagination fails after {Pagination.MaxPages} pages "
            + "unless it has its own limit, and ends when the next URL is blank.",
            "JSON that is not an object is wrapped: a lone value as `{data}`, and a nested array by position.",
            "JSON that is read as text keeps its spelling, where n8n writes it anew. Error items have no `stack`.",
            "Header values must be ASCII, without line breaks. Rows with neither name nor value are not sent.",
        ],
    };

    private static Parameter Pairs(string name) =>
        FixedCollection(name, Rows("parameters", Text("name"), Text("value")));

    private static Parameter[] PairsOrJson(string send, string specify, string pairs, string json) =>
    [
        Boolean(send),
        Options(specify, "keypair", ["keypair", "json"]).When(send, true),
        Pairs(pairs).When(send, true).When(specify, "keypair"),
        Json(json).When(send, true).When(specify, "json"),
    ];

    private static Parameter[] Body() =>
    [
        Options("contentType", "json", ["form-urlencoded", "multipart-form-data", "json", "binaryData", "raw"]),
        Options("specifyBody", "keypair", ["keypair", "json"]).When("contentType", "json"),
        Options("specifyBody", "keypair", ["keypair", "string"]).When("contentType", "form-urlencoded"),
        Pairs("bodyParameters").When("contentType", "json", "form-urlencoded").When("specifyBody", "keypair"),
        FixedCollection("bodyParameters", Rows(
            "parameters",
            Options("parameterType", "formData", ["formBinaryData", "formData"]),
            Text("name"),
            Text("value").When("parameterType", "formData"),
            Text("inputDataFieldName").When("parameterType", "formBinaryData")))
            .When("contentType", "multipart-form-data"),
        Json("jsonBody").When("contentType", "json").When("specifyBody", "json"),
        Text("body").When("contentType", "form-urlencoded").When("specifyBody", "string"),
        Text("body").When("contentType", "raw"),
        Text("rawContentType").When("contentType", "raw"),
        Text("inputDataFieldName").When("contentType", "binaryData"),
    ];

    private static Parameter[] MoreOptions() =>
    [
        FixedCollection("batching", Group("batch", Number("batchSize", 50), Number("batchInterval", 1000))),
        AllowUnauthorizedCerts,
        Options("queryParameterArrays", "brackets", ["repeat", "brackets", "indices"]),
        Boolean("lowercaseHeaders", true),
        FixedCollection("redirect", Group(
            "redirect",
            Boolean("followRedirects").Before(4),
            Boolean("followRedirects", true).Since(4),
            Number("maxRedirects", 21))),
        FixedCollection("response", Group(
            "response",
            Boolean("fullResponse").Described("Whether the status and headers are emitted too."),
            Boolean("neverError").Described("Whether a status outside 200 to 299 counts as success."),
            Options("responseFormat", "autodetect", ["autodetect", "file", "json", "text"]),
            Text("outputPropertyName", "data").Required().When("responseFormat", "file", "text"))),
        Pagination.Option,
        Collection(
            SendRules.Options.Name,
            [.. SendRules.Options.Fields.Where(option => option.Name is not ("batchSize" or "batchInterval"))]),
        Proxy,
        Number("timeout", 10_000).Described("Milliseconds to wait for an answer. Without it, five minutes."),
        Boolean("sendCredentialsOnCrossOriginRedirect"),
        Boolean("webdavMethods").Described("Not needed: WebDAV's methods are always there."),
    ];
}
