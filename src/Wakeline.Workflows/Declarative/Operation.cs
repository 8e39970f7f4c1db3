using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Declarative;

/// <summary>One item's request, and what is done with its replies, as all the routings that apply make it.</summary>
internal sealed class Operation
{
    private readonly RouteScope _scope;
    private readonly RequestDraft _request = new();
    private readonly List<BoundStep> _steps = [];
    private Paging? _paging;
    private bool? _paginates;
    private bool _hasOwnPaging;
    private int? _maxResults;

    public Operation(RequestOptions defaults, Paging? paging, RouteScope scope)
    {
        (_scope, _paging) = (scope, paging);
        defaults.ApplyTo(_request, scope);
    }

    /// <summary>Adds a routing, which overrides what those before it said.</summary>
    public void Add(Routing routing, RouteScope scope, Parameter? owner = null)
    {
        routing.Request.ApplyTo(_request, scope);
        if (owner is not null)
        {
            routing.Send?.ApplyTo(_request, owner, scope);
        }

        _steps.AddRange(routing.Steps.Where(step => step.IsEnabled(scope)).Select(step => new BoundStep(step, scope)));
        _hasOwnPaging |= routing.Paging is not null;
        _paging = routing.Paging ?? _paging;
        _paginates = routing.Paginates?.Holds(scope) ?? _paginates;
        _maxResults = ReplyStep.CountOf(routing.MaxResults?.Evaluate(scope)) ?? _maxResults;
    }

    /// <summary>Sends the request, and those for further pages.</summary>
    public async Task<IReadOnlyList<Item>> RunAsync(ApiSession session, SendRules rules)
    {
        var paging = _paginates ?? _hasOwnPaging ? _paging : null;
        paging?.Begin(_request, WithPage(reply: null, count: 0));
        var fileProperty = _steps.FindLast(each => each.Step.Type == "binaryData") is { } toFile
            ? toFile.Step.OperandText(toFile.Scope)
            : null;
        var perPage = _steps.TakeWhile(each => !each.Step.NeedsAllPages).ToList();
        var enough = perPage.Count == _steps.Count ? _maxResults : null;
        var (values, page) = (new List<JsonNode?>(), (Page?)null);
        do
        {
            var reply = new ApiReply(
                await session.SendAsync(_request, rules, _scope.Item, page?.Number ?? 0),
                fileProperty is null ? _request.ReplyEncoding : "arraybuffer");
            if (reply.IsFile)
            {
                return [new Item([]).WithFile(fileProperty ?? "data", reply.ToFile())];
            }

            page = Read(reply, page, perPage, values);
        }
        while (!(values.Count >= enough) && paging is not null && HasNext(paging, page));

        values = _steps.Skip(perPage.Count).Aggregate(values, (all, each) => Apply(each, all, page.Reply));
        return [.. values.Take(_maxResults ?? int.MaxValue).Select(ToItem)];
    }

    private static Item ToItem(JsonNode? value) =>
        new(value as JsonObject ?? (value is null ? [] : new JsonObject { ["data"] = value }));

    private static List<JsonNode?> Apply(BoundStep each, List<JsonNode?> values, ApiReply reply) =>
        each.Step.Apply(values, each.Scope.With("$response", reply.Json));

    private Page Read(ApiReply reply, Page? last, List<BoundStep> steps, List<JsonNode?> all)
    {
        var values = ApiReply.Split(reply.Json["body"]);
        if (_paging?.RootProperty is { } root && (_hasOwnPaging || _paginates is not null)
            && !steps.Exists(each => each.Step.Type is "rootProperty" or "set"))
        {
            values = ReplyStep.Unwrap(values, root);
        }

        var unfiltered = steps.TakeWhile(each => each.Step.Type != "filter").ToList();
        values = unfiltered.Aggregate(values, (result, each) => Apply(each, result, reply));
        var size = reply.Json["body"] is null ? 0 : values.Count;
        if (size > 0 && last is not null && reply.Bytes.Span.SequenceEqual(last.Reply.Bytes.Span))
        {
            throw new NodeException(
                $"Page {last.Number + 1} is the same as the one before, so the service does not page as the node's "
                + "file says. Check its \"pagination\".");
        }

        if (size > 0 || last is null)
        {
            all.AddRange(steps.Skip(unfiltered.Count).Aggregate(values, (result, each) => Apply(each, result, reply)));
        }

        return new Page(reply, size, (last?.Number ?? 0) + 1, (last?.Total ?? 0) + size);
    }

    private bool HasNext(Paging paging, Page page) =>
        paging.Advance(_request, page, WithPage(page.Reply, page.Number))
        && (page.Number < paging.MaxPages ? true : throw new NodeException(
            $"There are more than the limit of {paging.MaxPages} pages. Ask for less, with a filter or a limit."));

    private RouteScope WithPage(ApiReply? reply, int count) => _scope
        .With("$response", reply?.Json ?? [])
        .With("$pageCount", count)
        .With("$request", new JsonObject
        {
            ["url"] = _request.Address,
            ["qs"] = _request.Query.DeepClone(),
            ["body"] = _request.Body?.DeepClone(),
        });

    /// <summary>A step, with the variables of the parameter that brought it.</summary>
    private sealed record BoundStep(ReplyStep Step, RouteScope Scope);
}
