using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;

namespace Wakeline.EndToEnd.Tests.OpenApi;

/// <summary>Holds a real reply, and its request if that was accepted, to the operation that describes them.</summary>
internal sealed class Exchange(ApiOperation operation, HttpRequestMessage request, HttpResponseMessage response)
{
    private const string JsonType = "application/json";

    private static readonly JsonDocumentOptions AnyDepth = new() { MaxDepth = 10_000 };
    private static readonly SchemaCheck Requests = new(Contract.Current, isRequest: true);
    private static readonly SchemaCheck Replies = new(Contract.Current, isRequest: false);

    private int Status => (int)response.StatusCode;

    /// <summary>Returns the operation if it has succeeded.</summary>
    /// <exception cref="MismatchException">The document says otherwise.</exception>
    public static async Task<ApiOperation?> CheckAsync(HttpRequestMessage request, HttpResponseMessage response)
    {
        var (method, path) = (request.Method.Method, request.RequestUri!.AbsolutePath);
        if (Contract.Current.Find(method, path) is not { } operation)
        {
            return response.IsSuccessStatusCode
                ? throw new MismatchException($"{method} {path} works, but no file in {Contract.SourceFolder} has it.")
                : null;
        }

        var exchange = new Exchange(operation, request, response);
        await exchange.CheckReplyAsync();
        if (response.IsSuccessStatusCode && !operation.Replies.ContainsKey("default"))
        {
            exchange.CheckParameters();
            await exchange.CheckBodyAsync();
        }

        return operation.IsSuccess(exchange.Status) ? operation : null;
    }

    private async Task CheckReplyAsync()
    {
        var bytes = await response.Content.ReadAsByteArrayAsync();
        var reply = Contract.Current.Resolve(operation.Replies[$"{Status}"] ?? operation.Replies["default"]
            ?? throw Mismatch($"this status is not described: {await response.Content.ReadAsStringAsync()}"));
        var headers = reply["headers"]?.AsObject() ?? [];
        if (headers.FirstOrDefault(header => !response.Headers.Contains(header.Key)).Key is { } lacking)
        {
            throw Mismatch($"the header {lacking} is described, but is missing");
        }

        if (reply["content"]?["*/*"] is not null || (bytes is [] && (reply["content"] is null || IsHead)))
        {
            return;
        }

        if (response.Headers.Location is not null && !headers.ContainsKey("Location"))
        {
            throw Mismatch("the header Location is not described");
        }

        var type = response.Content.Headers.ContentType?.MediaType ?? "";
        var schema = reply["content"]?[type]?["schema"]
            ?? throw Mismatch($"a body of type \"{type}\" is not described");
        using var body = JsonDocument.Parse(bytes, AnyDepth);
        Require(Replies.Check(schema, body.RootElement, "reply"));
        if (reply["x-codes"] is JsonArray codes
            && body.RootElement.GetProperty("code").GetString() is var code
            && !codes.GetValues<string>().Contains(code))
        {
            throw Mismatch($"the code {code} is not among its problems");
        }
    }

    private bool IsHead => request.Method == HttpMethod.Head;

    private void CheckParameters()
    {
        var query = QueryHelpers.ParseQuery(request.RequestUri!.Query);
        var given = query.Where(one => one.Value != "").ToDictionary(one => $"query {one.Key}", one => $"{one.Value}");
        foreach (var header in request.Headers.Where(header => header.Key is "Idempotency-Key"))
        {
            given[$"header {header.Key}"] = header.Value.First();
        }

        foreach (var (name, text) in given)
        {
            if (operation.Parameters.TryGetValue(name, out var parameter))
            {
                Require(Requests.Check(parameter["schema"]!, JsonSerializer.SerializeToElement(text), name));
            }
            else if (operation.Id != "finishAuthorization")
            {
                // That one is called by OAuth2 providers, who add what they like.
                throw Mismatch($"the {name} was accepted, but is not described");
            }
        }

        var needed = operation.Parameters.Where(one => one.Value["required"] is not null).Select(one => one.Key);
        if (needed.Except(given.Keys).FirstOrDefault(name => name.Split(' ')[0] != "path") is { } missing)
        {
            throw Mismatch($"the {missing} is described as required, but was not needed");
        }
    }

    /// <summary>Only a body that was sent as text is looked at. Bytes are how tests try encodings.</summary>
    private async Task CheckBodyAsync()
    {
        var text = request.Content is StringContent content ? (await content.ReadAsStringAsync()).Trim('\uFEFF') : null;
        if (request.Content is null && (bool?)operation.Body?["required"] == true)
        {
            throw Mismatch("the body is described as required, but was not needed");
        }

        if (string.IsNullOrWhiteSpace(text) || (text == "{}" && operation.Body is null))
        {
            return;
        }

        var described = operation.Body ?? throw Mismatch("a body was accepted, but none is described");
        if (described["content"]![JsonType] is { } media)
        {
            using var body = JsonDocument.Parse(text, AnyDepth);
            Require(Requests.Check(media["schema"]!, body.RootElement, "request"));
        }
    }

    private void Require(Fault? fault)
    {
        if (fault is not null)
        {
            var place = fault.Schema is { } name && Contract.FileOf(name) is { } file ? $"{name} in {file}" : null;
            throw Mismatch($"{fault.Path} {fault.Complaint}", place);
        }
    }

    private MismatchException Mismatch(string complaint, string? place = null) => new(
        $"{operation} answered {Status}, and the OpenAPI document disagrees: {complaint}. "
        + $"If the server is right, edit {place ?? $"{operation.Id} in {operation.File}"}.");
}
