using System.Text.Json;

namespace Wakeline.Client;

/// <summary>The calls about API keys. All but <see cref="WhoAmIAsync"/> need an admin key.</summary>
public sealed class KeysClient
{
    private readonly Transport _transport;

    internal KeysClient(Transport transport) => _transport = transport;

    /// <summary>
    /// Makes a key, whose <see cref="ApiKey.Secret"/> is never shown again. A name that is taken throws, with the code
    /// <c>already_exists</c>. Given an <see cref="ApiKey"/>, it makes another with the same grants.
    /// </summary>
    public Task<ApiKey> CreateAsync(NewApiKey key, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<ApiKey>("keys", JsonSerializer.SerializeToElement(key, Transport.Json), cancellationToken);

    /// <summary>Reads a key. An unknown id throws, with the code <c>not_found</c>.</summary>
    public Task<ApiKey> GetAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.GetAsync<ApiKey>($"keys/{id}", cancellationToken);

    /// <summary>Lists the stored keys, oldest first, with those that are revoked.</summary>
    public IAsyncEnumerable<ApiKey> ListAsync(CancellationToken cancellationToken = default) =>
        _transport.ListAsync<ApiKey>("keys?limit=1000", cancellationToken);

    /// <summary>Revokes a key on every instance within 5 seconds. Its timers go on. A repeat is harmless.</summary>
    public Task<ApiKey> RevokeAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.SendAsync<ApiKey>(HttpMethod.Delete, $"keys/{id}", null, null, cancellationToken);

    /// <summary>Reads the key that this client uses.</summary>
    public Task<ApiKey> WhoAmIAsync(CancellationToken cancellationToken = default) =>
        _transport.GetAsync<ApiKey>("whoami", cancellationToken);
}
