using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest;

internal sealed class HttpRequestV1Node : Node
{
    public override NodeDescription Description { get; } = HttpRequestDescription.Current with
    {
        Versions = [1, 2],
        Differences = ["An array that is not split becomes an object keyed by position."],
        Credentials = [.. Authentication.FirstVersionCredentials, .. Authentication.Credentials],
        Parameters =
        [
            Authentication.FirstVersionParameter,
            .. Authentication.Parameters,
            Options("requestMethod", "GET", HttpRequestDescription.Methods),
            Text("url").Titled("URL").Required(),
            HttpRequestDescription.AllowUnauthorizedCerts,
            Options("responseFormat", "json", ["file", "json", "string"]),
            Text("dataPropertyName", "data").Required().When("responseFormat", "file", "string"),
            Boolean("jsonParameters"),
            Boolean("sendBinaryData").When("jsonParameters", true).When("requestMethod", "PATCH", "POST", "PUT"),
            Text("binaryPropertyName", "data").When("sendBinaryData", true),
            .. RowsOrJson("body").Select(each => each.When("requestMethod", "PATCH", "POST", "PUT", "DELETE")),
            .. RowsOrJson("header"),
            .. RowsOrJson("query"),
            Collection(
                "options",
                Number("batchInterval", 1000),
                Number("batchSize", 50),
                Options("bodyContentType", "json", ["json", "raw", "multipart-form-data", "form-urlencoded"]),
                Text("bodyContentCustomMimeType"),
                Boolean("fullResponse"),
                Boolean("followAllRedirects"),
                Boolean("followRedirect", true),
                Boolean("ignoreResponseCode"),
                HttpRequestDescription.Proxy,
                Boolean("splitIntoItems"),
                Number("timeout", 10_000),
                Boolean("useQueryString")),
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var options = context.Parameters.Section("options");
        return new RequestLoop(context, Read)
            .RunAsync(options.WholeNumber("batchSize", -1), options.Number("batchInterval"));
    }

    public override ValueTask<NodeOutput> ResumeAsync(NodeContext context, IReadOnlyList<Item>? callback) =>
        ExecuteAsync(context);

    private static Parameter[] RowsOrJson(string part) =>
    [
        Json($"{part}ParametersJson").When("jsonParameters", true),
        FixedCollection($"{part}ParametersUi", Rows("parameter", Text("name"), Text("value")))
            .When("jsonParameters", false),
    ];

    private static Request Read(Item item, Parameters parameters)
    {
        var (method, options) = (parameters.Text("requestMethod"), parameters.Section("options"));
        var follows = options.Boolean("followRedirect", fallback: true)
            && (method is "GET" or "HEAD" || options.Boolean("followAllRedirects"));
        var headers = ReadFields(parameters, "header");
        if (options.Text("bodyContentCustomMimeType") is { Length: > 0 } mimeType)
        {
            headers["Content-Type"] = mimeType;
        }

        var format = parameters.Text("responseFormat");
        return new Request(method, parameters.Text("url"))
        {
            Query = ReadFields(parameters, "query"),
            ArrayStyle = options.Boolean("useQueryString") ? "repeat" : "indices",
            Headers = headers,
            LowersHeaders = !parameters.Boolean("jsonParameters"),
            Body = ReadBody(item, parameters, options.Text("bodyContentType", "json")),
            MaxRedirects = follows ? 21 : 0,
            AcceptsAnyCertificate = parameters.Boolean("allowUnauthorizedCerts"),
            TimeoutMilliseconds = options.WholeNumber("timeout"),
            Reading = new ReplyReading(format == "string" ? "text" : format)
            {
                Property = parameters.Text("dataPropertyName"),
                IsFull = options.Boolean("fullResponse"),
                AcceptsAnyStatus = options.Boolean("ignoreResponseCode"),
                SplitsArrays = options.Boolean("splitIntoItems"),
                ParsesText = true,
            },
        };
    }

    private static JsonObject ReadFields(Parameters parameters, string part) => parameters.Boolean("jsonParameters")
        ? Fields.FromJson(parameters, $"{part}ParametersJson")
        : Fields.FromRows(parameters.Rows($"{part}ParametersUi.parameter"), keepsRepeats: part == "query");

    private static RequestBody? ReadBody(Item item, Parameters parameters, string type)
    {
        const string Written = "bodyParametersJson";
        if (parameters.Boolean("sendBinaryData"))
        {
            return type == "multipart-form-data"
                ? new MultipartBody(
                    [.. parameters.TextList("binaryPropertyName").Select(entry => ReadFilePart(item, entry))])
                : RawBody.Of(item.GetFile(parameters.Text("binaryPropertyName")));
        }

        var isWritten = parameters.Text(Written) != "";
        return type switch
        {
            _ when !isWritten && parameters.Rows("bodyParametersUi.parameter").Count == 0 => null,
            "raw" when isWritten => RawBody.Of(parameters.Text(Written), mimeType: ""),
            "form-urlencoded" => new FormBody(ReadFields(parameters, "body")),
            "multipart-form-data" => new MultipartBody([]).With(ReadFields(parameters, "body")),
            _ => new JsonBody(parameters.Json(Written) ?? ReadFields(parameters, "body")),
        };
    }

    /// <summary>An entry is <c>field:property</c>, or a property alone for the field <c>file</c>.</summary>
    private static FormPart ReadFilePart(Item item, string entry) => entry.Split(':', 2) is [var name, var property]
        ? new FormPart(name, File: item.GetFile(property))
        : new FormPart("file", File: item.GetFile(entry));
}
