using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace OilSlick.Server;

/// <summary>Access tokens of an OpenID Connect provider: JWTs, checked against the keys that it publishes.</summary>
internal static partial class OidcTokens
{
    public const string ReadScope = "oilslick.read";
    public const string WriteScope = "oilslick.write";

    private const string Scheme = JwtBearerDefaults.AuthenticationScheme;

    // RFC 9068 has `scope` and `roles`. Entra ID and Okta call the first `scp`, and Auth0 adds `permissions`.
    private static readonly string[] GrantClaims = ["scope", "scp", "roles", "permissions"];

    // AddAuthentication would bring data protection, which keeps keys on disk for cookies that are not used here.
    public static void AddTo(IServiceCollection services, OidcIssuer issuer)
    {
        services.AddAuthenticationCore().AddWebEncoders()
            .AddSingleton<IPostConfigureOptions<JwtBearerOptions>, JwtBearerPostConfigureOptions>();
        new AuthenticationBuilder(services).AddScheme<JwtBearerOptions, JwtBearerHandler>(Scheme, bearer =>
        {
            (bearer.Authority, bearer.Audience) = (issuer.Authority.AbsoluteUri, issuer.Audience);
            (bearer.RequireHttpsMetadata, bearer.MapInboundClaims) = (!issuer.Authority.IsLoopback, false);
            bearer.BackchannelTimeout = TimeSpan.FromSeconds(10);
            bearer.TokenValidationParameters.ClockSkew = TimeSpan.FromMinutes(1);
            bearer.Events = new() { OnMessageReceived = message => Task.FromResult(message.Token = Gate.TokenOf(message.Request)) };
        });
    }

    /// <summary>Null if the token is not the provider's, is for another audience, or has expired.</summary>
    public static async Task<Right?> RightAsync(HttpContext context)
    {
        await RequireKeysAsync(context);
        var grants = (await context.AuthenticateAsync(Scheme)).Principal?.Claims
            .Where(claim => GrantClaims.Contains(claim.Type))
            .SelectMany(claim => claim.Value.Split(' '))
            .ToList();
        return grants is null ? null : grants.Contains(WriteScope) ? Right.Write : grants.Contains(ReadScope) ? Right.Read : Right.None;
    }

    // With no keys, a good token would be called wrong.
    private static async Task RequireKeysAsync(HttpContext context)
    {
        var bearer = context.RequestServices.GetRequiredService<IOptionsMonitor<JwtBearerOptions>>().Get(Scheme);
        try
        {
            await bearer.ConfigurationManager!.GetConfigurationAsync(context.RequestAborted);
        }
        catch (InvalidOperationException failure)
        {
            LogNoKeys(context.RequestServices.GetRequiredService<ILogger<Gate>>(), bearer.Authority, failure.GetBaseException().Message);
            throw new ProblemException(StatusCodes.Status503ServiceUnavailable, "The identity provider cannot be reached.");
        }
    }

    [LoggerMessage(LogLevel.Warning, "The keys of {Authority} cannot be fetched: {Cause}")]
    private static partial void LogNoKeys(ILogger logger, string? authority, string cause);
}
