using System.Net;
using Microsoft.AspNetCore.Http;

namespace Wakeline.Functions.Http;

internal static class CallerAddress
{
    /// <summary>
    /// Only a proxy on loopback, such as Azure's host, is believed. The last address that it has added, loopback
    /// aside, is the one to go by: those before it are the caller's claims.
    /// </summary>
    public static string? Of(HttpRequest request)
    {
        var connected = request.HttpContext.Connection.RemoteIpAddress;
        if (connected is null || !IPAddress.IsLoopback(connected))
        {
            return connected?.ToString();
        }

        var forwarded = request.Headers.GetCommaSeparatedValues("X-Forwarded-For")
            .Select(entry => IPEndPoint.TryParse(entry, out var endpoint) ? endpoint.Address : null)
            .OfType<IPAddress>();
        return (forwarded.LastOrDefault(address => !IPAddress.IsLoopback(address)) ?? connected).ToString();
    }
}
