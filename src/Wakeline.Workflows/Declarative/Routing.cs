using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Declarative;

/// <summary>A <c>routing</c>: what a parameter or one of its choices does to the request and to the reply.</summary>
internal sealed class Routing(Section json)
{
    /// <summary>In <see cref="Authentication"/>, stands for sending no credential.</summary>
    public const string Anonymous = "none";

    public RequestOptions Request { get; } = RequestOptions.Read(json.Child("request"));

    public SendRule? Send { get; } = SendRule.Read(json.Child("send"));

    public RouteValue? Paginates { get; } = RouteValue.Read(json.Child("send"), "paginate");

    public Paging? Paging { get; } = Paging.Read(json.Child("operations"));

    public RouteValue? MaxResults { get; } = RouteValue.Read(json.Child("output"), "maxResults");

    public IReadOnlyList<ReplyStep> Steps { get; } =
        [.. json.Child("output").Children("postReceive").Select(step => new ReplyStep(step))];

    /// <summary>The types of credential of which the request takes any one, or null if it does not say.</summary>
    public IReadOnlyList<string>? Authentication { get; } =
        json.Texts("authentication") is [_, ..] types ? types : null;
}
