using System.Net;

namespace Wakeline.Client;

/// <summary>The server answered with a problem. The message is the server's explanation.</summary>
public sealed class WakelineException : Exception
{
    internal WakelineException(HttpStatusCode status, string? code, string? field, string message)
        : base(message) => (Status, Code, Field) = (status, code, field);

    /// <summary>The status of the reply.</summary>
    public HttpStatusCode Status { get; }

    /// <summary>A stable name for the cause, such as <c>lease_lost</c>. Null if the reply was not Wakeline's.</summary>
    public string? Code { get; }

    /// <summary>The field of the request that was at fault, if one was.</summary>
    public string? Field { get; }

    /// <summary>The position, from 0, of the operation that made a patch fail. Null for other problems.</summary>
    public int? OpIndex { get; internal init; }

    /// <summary>Whether the same call may succeed later.</summary>
    public bool IsTransient => Status is >= HttpStatusCode.InternalServerError or HttpStatusCode.TooManyRequests;
}
