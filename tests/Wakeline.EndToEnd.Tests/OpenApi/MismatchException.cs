namespace Wakeline.EndToEnd.Tests.OpenApi;

/// <summary>The server and its OpenAPI document disagree. Waiting and asking again would only hide it.</summary>
internal sealed class MismatchException(string message) : Exception(message);
