using Microsoft.AspNetCore.Http.Features;

namespace OilSlick.Server;

/// <summary>Each includes those before it.</summary>
internal enum Right
{
    None,
    Read,
    Write,

    /// <summary>That of whoever runs the server, who may name any path or host.</summary>
    Operate,
}

/// <summary>The sender of a request that has passed the <see cref="Gate"/>.</summary>
internal sealed record Caller(Right Right);

internal static class Callers
{
    public static Right Right(this HttpContext context) => context.Features.GetRequiredFeature<Caller>().Right;

    public static bool IsOperator(this HttpContext context) => context.Right() == Server.Right.Operate;
}
