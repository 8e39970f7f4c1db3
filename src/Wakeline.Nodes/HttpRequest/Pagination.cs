using Wakeline.Nodes.HttpRequest.Credentials;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>Fetches pages. Its expressions see <c>$request</c>, <c>$response</c> and <c>$pageCount</c>.</summary>
internal sealed class Pagination(Parameters settings)
{
    public const int MaxPages = 10_000;

    private const int MaxIdenticalPages = 5;
    private const string ByParameter = "updateAParameterInEachRequest";
    private const string ByUrl = "responseContainsNextURL";
    private const string AtStatus = "receiveSpecificStatusCodes";

    public static Parameter Option { get; } = FixedCollection("pagination", Group(
        "pagination",
        Options("paginationMode", ByParameter, ["off", ByParameter, ByUrl]),
        Text("nextURL").When("paginationMode", ByUrl),
        FixedCollection(
            "parameters",
            Rows("parameters", Options("type", "qs", ["body", "headers", "qs"]), Text("name"), Text("value")))
            .When("paginationMode", ByParameter),
        Options("paginationCompleteWhen", "responseIsEmpty", ["responseIsEmpty", AtStatus, "other"]),
        Text("statusCodesWhenComplete").When("paginationCompleteWhen", AtStatus),
        Text("completeExpression").When("paginationCompleteWhen", "other"),
        Boolean("limitPagesFetched"),
        Number("maxRequests", 100).When("limitPagesFetched", true),
        Number("requestInterval")));

    public static Pagination? From(Parameters settings) =>
        settings.Text("paginationMode", "off") == "off" ? null : new(settings);

    public async Task<List<HttpReply>> FetchAsync(
        Request first, string idempotencyKey, Caller caller, NodeContext context)
    {
        var pages = new List<HttpReply>();
        var now = Seeing(first, reply: null, pageCount: 0);
        CheckSetup();
        var request = now.Text("paginationMode") == ByUrl ? first : WithParameters(first, now);
        while (request is not null)
        {
            var reply = await caller.SendAsync(request, $"{idempotencyKey}-{pages.Count}", first.Url);
            pages.Add(reply);
            now = Seeing(request, reply, pages.Count);
            if (IsLast(reply, first.Reading, now) || pages.Count >= now.WholeNumber("maxRequests", int.MaxValue))
            {
                break;
            }

            CheckProgress(pages, hasOwnLimit: now.Boolean("limitPagesFetched"));
            request = now.Text("paginationMode") == ByUrl
                ? WithNextUrl(first, request.Url, now)
                : WithParameters(first, now);
            var rest = request is null || reply.IsReplayed ? 0 : now.Number("requestInterval");
            await RequestLoop.PauseAsync(rest, context);
        }

        return pages;
    }

    private static bool IsLast(HttpReply reply, ReplyReading reading, Parameters now)
    {
        var rule = now.Text("paginationCompleteWhen");
        if (rule == AtStatus && now.TextList("statusCodesWhenComplete").Contains(Js.Format(reply.Status)))
        {
            return true;
        }

        reading.CheckStatus(reply);
        return rule == "responseIsEmpty"
            ? reply.Body.IsEmpty || reply.ToJsonOrText() is null or JsonArray { Count: 0 }
            : now.Boolean("completeExpression");
    }

    private static void CheckProgress(List<HttpReply> pages, bool hasOwnLimit)
    {
        const string Remedy = "Check what changes between requests, and \"paginationCompleteWhen\".";
        if (pages.Count >= MaxIdenticalPages
            && pages[^MaxIdenticalPages..].TrueForAll(page => page.Body.Span.SequenceEqual(pages[^1].Body.Span)))
        {
            throw new NodeException($"Pagination got the same answer {MaxIdenticalPages} times running. {Remedy}");
        }

        if (pages.Count >= MaxPages && !hasOwnLimit)
        {
            throw new NodeException(
                $"Pagination has not ended after {MaxPages} pages. {Remedy} For more, set \"maxRequests\".");
        }
    }

    /// <summary>An undefined value, as a cursor is before the first reply, leaves the request as it was.</summary>
    private static Request WithParameters(Request first, Parameters now)
    {
        JsonObject Changes(string part) =>
            Fields.FromRows([.. now.Rows("parameters.parameters").Where(row => row.Text("type") == part)]);

        return first with
        {
            Query = Fields.Merge(first.Query, Changes("qs")),
            Headers = Fields.Merge(first.Headers, Changes("headers")),
            Body = Changes("body") is { Count: > 0 } body ? first.Body?.With(body) ?? new JsonBody(body) : first.Body,
        };
    }

    /// <summary>The node's own query is still sent, but for the names that the next URL sets.</summary>
    private static Request? WithNextUrl(Request first, string lastUrl, Parameters now)
    {
        if (now.Text("nextURL").Trim() is not { Length: > 0 } url)
        {
            return null;
        }

        var taken = UrlEncoding.Decode(url.Split('?', 2).ElementAtOrDefault(1) ?? "");
        var query = first.Query.Where(field => !taken.ContainsKey(field.Key));
        return first with
        {
            Url = url[0] is '/' or '?' ? new Uri(new Uri(lastUrl), url).AbsoluteUri : url,
            Query = new(query.Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone()))),
        };
    }

    private void CheckSetup()
    {
        var rows = settings.Rows("parameters.parameters");
        var blank = (settings.Text("paginationMode"), settings.Text("paginationCompleteWhen")) switch
        {
            (ByParameter, _) when !rows.Any(row => Js.IsTruthy(row.Raw("name"))) => "parameters",
            (ByUrl, _) when !Js.IsTruthy(settings.Raw("nextURL")) => "nextURL",
            (_, "other") when !settings.IsExpression("completeExpression") => "completeExpression",
            _ => null,
        };
        if (blank is not null)
        {
            throw new NodeException(
                $"Pagination needs \"{blank}\". Fill it in with an expression, or switch pagination off.");
        }
    }

    private Parameters Seeing(Request request, HttpReply? reply, int pageCount) => settings.With(new JsonObject
    {
        ["$pageCount"] = pageCount,
        ["$request"] = new JsonObject
        {
            ["method"] = request.Method,
            ["uri"] = request.Url,
            ["url"] = request.Url,
            ["qs"] = request.Query.DeepClone(),
            ["headers"] = request.Headers.DeepClone(),
            ["body"] = ((request.Body as JsonBody)?.Value ?? (request.Body as FormBody)?.Values)?.DeepClone(),
        },
        ["$response"] = reply is null ? [] : new JsonObject
        {
            ["body"] = reply.DetectFormat() == "file" ? new JsonObject() : reply.ToJsonOrText(),
            ["headers"] = reply.HeadersToJson(),
            ["statusCode"] = reply.Status,
        },
    });
}
