using System.Text.Json.Nodes;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Declarative;

/// <summary>A page that has come.</summary>
/// <param name="Reply">The reply.</param>
/// <param name="Size">How many values it had, before any filter.</param>
/// <param name="Number">Its place, from 1.</param>
/// <param name="Total">How many values it and those before it had.</param>
internal sealed record Page(ApiReply Reply, int Size, int Number, int Total);

/// <summary>A <c>pagination</c>: how to ask for the first page, and for each next one.</summary>
internal sealed class Paging
{
    public const int DefaultMaxPages = 1000;

    private readonly string _type;
    private readonly string _place = "query";
    private readonly string? _position;
    private readonly (string? Parameter, int? Count) _size;
    private readonly int _firstPage;
    private readonly RouteValue? _next;
    private readonly RouteValue? _goesOn;
    private readonly RequestOptions? _request;

    private Paging(Section json)
    {
        _type = json.OneOf("type", "offset", "page", "cursor", "link", "generic") ?? json.RequiredText("type");
        json = json.Child("properties");
        MaxPages = json.WholeNumber("maxPages", least: 1, most: 100_000) ?? DefaultMaxPages;
        RootProperty = json.Text("rootProperty");
        _goesOn = _type == "generic" ? RouteValue.Required(json, "continue") : RouteValue.Read(json, "continue");
        if (_type == "generic")
        {
            _request = RequestOptions.ReadContent(json.Child("request"));
            _next = RouteValue.Read(json.Child("request"), "url");
            return;
        }

        _place = json.OneOf("type", "query", "body") ?? _place;
        _size = (json.Text("limitParameter"), json.WholeNumber("pageSize", least: 1));
        _position = _type == "link" ? null : json.RequiredText($"{_type}Parameter");
        _firstPage = _type == "page" ? json.WholeNumber("firstPage") ?? 1 : 0;
        _next = _type switch
        {
            "cursor" => RouteValue.Required(json, "cursor"),
            "link" => RouteValue.Read(json, "url"),
            _ => null,
        };
        if (_size is (not null, null))
        {
            throw json.Wrong("pageSize", "is missing. Say how many to ask for in \"limitParameter\".");
        }
    }

    public int MaxPages { get; }

    /// <summary>Where in a reply its values are, or null.</summary>
    public string? RootProperty { get; }

    /// <summary>The pagination among some operations, or null.</summary>
    public static Paging? Read(Section operations) =>
        operations.Has("pagination") ? new Paging(operations.Child("pagination")) : null;

    public void Begin(RequestDraft request, RouteScope scope)
    {
        _request?.ApplyTo(request, scope);
        Set(request, _size.Parameter, _size.Count);
        Set(request, _type is "offset" or "page" ? _position : null, _firstPage);
    }

    /// <summary>Turns the request to the next page, and says whether there is one.</summary>
    public bool Advance(RequestDraft request, Page last, RouteScope scope)
    {
        if (_goesOn?.Holds(scope) == false)
        {
            return false;
        }

        switch (_type)
        {
            case "offset" or "page":
                Set(request, _position, _type == "offset" ? last.Total : _firstPage + last.Number);
                return last.Size >= (_goesOn is null ? _size.Count ?? 1 : 1);
            case "cursor":
                // Some services end by giving the last cursor again.
                var (cursor, before) = (_next!.Evaluate(scope), FieldPath.Get(request.FieldsOf(_place), _position!));
                Set(request, _position, cursor);
                return Js.IsTruthy(cursor) && !Js.DeepEquals(cursor, before);
            default:
                var link = _next?.Text(scope) ?? (_type == "link" ? last.Reply.NextLink : "");
                if (link != "" && link != request.Address)
                {
                    request.Follow(link);
                }

                _request?.ApplyTo(request, scope);
                return _type == "generic" || link != "";
        }
    }

    private void Set(RequestDraft request, string? name, JsonNode? value)
    {
        if (name is not null)
        {
            FieldPath.Set(request.FieldsOf(_place), name, value, dotNotation: _place == "body");
        }
    }
}
