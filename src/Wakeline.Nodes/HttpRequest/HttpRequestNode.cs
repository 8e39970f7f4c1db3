namespace Wakeline.Nodes.HttpRequest;

internal sealed class HttpRequestNode : Node
{
    public override NodeDescription Description => HttpRequestDescription.Current;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var batch = context.Parameters.Section("options.batching.batch");
        return new RequestLoop(context, Read)
            .RunAsync(batch.WholeNumber("batchSize", -1), batch.Number("batchInterval"));
    }

    public override ValueTask<NodeOutput> ResumeAsync(NodeContext context, IReadOnlyList<Item>? callback) =>
        ExecuteAsync(context);

    public override string ToToolResult(NodeContext context, IReadOnlyList<Item> output) =>
        context.Parameters.Boolean("optimizeResponse")
            ? ResponseTrimming.Apply(context.Parameters, output)
            : base.ToToolResult(context, output);

    private static Request Read(Item item, Parameters parameters)
    {
        var options = parameters.Section("options");
        var response = options.Section("response.response");
        var follows = options.Boolean("redirect.redirect.followRedirects", fallback: parameters.Version >= 4);
        var isPaced = options.Raw(SendRules.Options.Name) is JsonObject { Count: > 0 };
        return new Request(parameters.Text("method"), parameters.Text("url"))
        {
            Query = parameters.Text("specifyQuery") == "json"
                ? Fields.FromJson(parameters, "jsonQuery")
                : Fields.FromRows(
                    parameters.Rows("queryParameters.parameters"),
                    keepsRepeats: parameters.Version >= 4.3),
            ArrayStyle = options.Text("queryParameterArrays", "indices"),
            Headers = parameters.Text("specifyHeaders") == "json"
                ? Fields.FromJson(parameters, "jsonHeaders")
                : Fields.FromRows(parameters.Rows("headerParameters.parameters")),
            LowersHeaders = options.Boolean("lowercaseHeaders", fallback: true),
            Body = parameters.Boolean("sendBody") ? ReadBody(item, parameters) : null,
            MaxRedirects = follows ? options.WholeNumber("redirect.redirect.maxRedirects", 21) : 0,
            ForwardsKeys = options.Boolean("sendCredentialsOnCrossOriginRedirect"),
            AcceptsAnyCertificate = options.Boolean("allowUnauthorizedCerts"),
            TimeoutMilliseconds = options.WholeNumber("timeout"),
            Pagination = Pagination.From(options.Section("pagination.pagination")),
            Rules = isPaced ? SendRules.Default.With(options) : null,
            Reading = new ReplyReading(response.Text("responseFormat", "autodetect"))
            {
                Property = response.Text("outputPropertyName", "data"),
                IsFull = response.Boolean("fullResponse"),
                AcceptsAnyStatus = response.Boolean("neverError"),
                SplitsArrays = true,
                ExplainsFailures = isPaced,
            },
        };
    }

    private static RequestBody ReadBody(Item item, Parameters parameters)
    {
        var rows = parameters.Rows("bodyParameters.parameters");
        return (parameters.Text("contentType"), parameters.Text("specifyBody")) switch
        {
            ("json", "json") => new JsonBody(parameters.Json("jsonBody")
                ?? throw new NodeException("\"jsonBody\" is blank. Give it JSON, or switch \"sendBody\" off.")),
            ("json", _) => new JsonBody(Fields.FromRows(rows, dotNotation: parameters.Version >= 4)),
            ("form-urlencoded", "string") => new FormBody(UrlEncoding.Decode(parameters.Text("body"))),
            ("form-urlencoded", _) => new FormBody(Fields.FromRows(rows)),
            ("multipart-form-data", _) => new MultipartBody(ReadParts(item, rows, parameters.Version)),
            ("binaryData", _) => RawBody.Of(item.GetFile(parameters.Text("inputDataFieldName"))),
            ("raw", _) => RawBody.Of(parameters.Text("body"), parameters.Text("rawContentType")),
            var (other, _) => throw new NodeException($"The content type \"{other}\" is not known. Use json or raw."),
        };
    }

    private static List<FormPart> ReadParts(Item item, IReadOnlyList<Parameters> rows, double version)
    {
        var named = rows.Where(row => row.Text("name") != "");
        var parts = named.Select(row => row.Text("parameterType") == "formBinaryData"
            ? new FormPart(row.Text("name"), File: item.GetFile(row.Text("inputDataFieldName")))
            : new FormPart(row.Text("name"), row.Text("value")));
        return version >= 4.2 ? [.. parts] : [.. parts.GroupBy(part => part.Name, (_, repeats) => repeats.Last())];
    }
}
