using System.Globalization;

namespace AddedMass.Verification;

/// <summary>A file of a folder, by its path within it; without lines it is an empty folder.</summary>
internal sealed record CaseFile(string Path, IEnumerable<string>? Lines = null);

/// <summary>The input of a solver for all six modes and waves towards +x. Lengths are in metres.</summary>
internal sealed record SolverCase(HemisphereMesh Hull, HemisphereMesh? Lid, double Radius, double Depth, (double X, double Y, double Z) Center)
{
    /// <summary>Nemoh 3 takes so many frequencies at equal steps, in rad/s or as periods. It finds some sections by their titles.</summary>
    public CaseFile[] Nemoh(double density, double gravity, bool periods, int count, double first, double last)
    {
        HemisphereMesh mesh = Hull.Join(Lid);
        string[] axes = ["1. 0. 0.", "0. 1. 0.", "0. 0. 1."];
        string[] modes =
            [.. axes.Select(axis => $"1 {axis} 0. 0. 0."), .. axes.Select(axis => Invariant($"2 {axis} {Center.X} {Center.Y} {Center.Z}"))];
        string[] input =
        [
            "--- Environment ---",
            Invariant($"{density} ! density in kg/m3"),
            Invariant($"{gravity} ! gravity in m/s2"),
            Invariant($"{(double.IsFinite(Depth) ? Depth : 0)} ! depth in m, or 0 for deep water"),
            "0. 0. ! where the incident wave has phase 0",
            "--- Description of floating bodies ---",
            "1 ! one body",
            "--- Body 1 ---",
            "hemisphere.dat ! its mesh",
            Invariant($"{mesh.Vertices.Count} {mesh.Panels.Count} ! nodes and panels"),
            "6 ! motions: 1 along an axis, or 2 about an axis through a point",
            .. modes,
            "6 ! forces, likewise",
            .. modes,
            "0 ! no further lines",
            "--- Load cases to be solved ---",
            Invariant($"{(periods ? 3 : 1)} {count} {first} {last} ! 1 for rad/s or 3 for s, the count, the first and the last"),
            "1 0. 0. ! headings: the count, the first and the last",
            "--- Post processing ---",
            "0 0.1 10. ! no impulse responses",
            "0 ! no pressures",
            "0 0. 180. ! no Kochin functions",
            "0 0 0. 0. ! no free surface",
            "0 ! no motions",
            "1 ! frequencies in rad/s",
            "--- QTF ---",
            "0 ! no second-order forces",
        ];
        string[] solver =
            ["2 ! Gauss points along a panel", "0.001 ! least depth of a point, over the body's size",
                "1 ! LU decomposition", "10 1e-5 1000 ! settings of GMRES, unused"];
        return [new("Nemoh.cal", input), new("hemisphere.dat", MeshFormats.Nemoh(mesh)),
            new("input_solver.txt", solver), new("mesh"), new("results")];
    }

    /// <summary>Capytaine 2.2 and later take any frequencies in rad/s. The lid is a file of its own, lest it move with the hull.</summary>
    public CaseFile[] Capytaine(double density, double gravity, double[] omega)
    {
        static string Number(double value) => double.IsFinite(value) ? Invariant($"{value:R}") : "np.inf";
        string script = $$"""
            # Solves the floating hemisphere with Capytaine, and saves results.nc for 'addedmass verify'.
            from pathlib import Path

            import capytaine as cpt
            import numpy as np
            import xarray as xr
            from capytaine.io.xarray import separate_complex_values

            here = Path(__file__).resolve().parent
            center = [{{Number(Center.X)}}, {{Number(Center.Y)}}, {{Number(Center.Z)}}]
            hull = cpt.load_mesh(str(here / "hull.gdf"), file_format="gdf")
            lid = {{(Lid is null ? "None" : "cpt.load_mesh(str(here / \"lid.gdf\"), file_format=\"gdf\")")}}
            body = cpt.FloatingBody(mesh=hull, lid_mesh=lid, dofs=cpt.rigid_body_dofs(rotation_center=center))
            cases = xr.Dataset(coords={
                "omega": [{{string.Join(", ", omega.Order().Select(Number))}}],
                "radiating_dof": list(body.dofs),
                "wave_direction": [0.0],
                "water_depth": [{{Number(Depth)}}],
                "rho": [{{Number(density)}}],
                "g": [{{Number(gravity)}}],
            })
            results = cpt.BEMSolver().fill_dataset(cases, body, hydrostatics=False)

            # What the check needs to know of the case.
            results = results.drop_vars(["rotation_center", "nb_faces"], errors="ignore").assign(
                rotation_center=("xyz", np.array(center, float)), sphere_radius={{Number(Radius)}}, nb_faces=hull.nb_faces,
                has_lid=int(lid is not None))
            results = results.assign_coords({name: [str(dof) for dof in results[name].values] for name in ("radiating_dof", "influenced_dof")})
            separate_complex_values(results).to_netcdf(here / "results.nc")
            """;
        CaseFile[] files = [new("solve.py", script.Split('\n')), new("hull.gdf", MeshFormats.Gdf(Hull, gravity))];
        return Lid is null ? files : [.. files, new("lid.gdf", MeshFormats.Gdf(Lid.Reversed(), gravity))];
    }

    /// <summary>HAMS takes any frequencies in rad/s, and both limits or neither. It reads each value from fixed columns.</summary>
    public CaseFile[] Hams(double[] omega, bool limits)
    {
        static string Line(string label, int column, FormattableString value) => label.PadRight(column) + Invariant(value);
        static string Narrow(double value) =>
            value.ToString(Math.Abs(value) is 0 or (>= 0.1 and < 1000) ? "0.000000" : "0.0000E+00", CultureInfo.InvariantCulture).PadLeft(12);
        string[] control =
        [
            "HAMS control file for a floating hemisphere",
            "",
            Line("   Waterdepth", 15, $"{MeshFormats.Number(double.IsFinite(Depth) ? Depth : -1)}"),
            "",
            "   # Frequencies: type 3 is rad/s, and type 4 is the period",
            Line("    0_inf_frequency_limits", 32, $"{(limits ? 1 : 0)}"),
            Line("    Input_frequency_type", 32, $"3"),
            Line("    Output_frequency_type", 32, $"4"),
            Line("    Number_of_frequencies", 32, $"{omega.Length}"),
            .. omega.Chunk(5).Select(values => "    " + string.Join(' ', values.Select(MeshFormats.Number))),
            "   # End of the frequencies",
            "",
            "   # Headings in degrees",
            Line("    Number_of_headings", 32, $"1"),
            "    0.0",
            "   # End of the headings",
            "",
            Line("    Reference_body_center", 26, $"{Narrow(Center.X)}{Narrow(Center.Y)}{Narrow(Center.Z)}"),
            Line("    Reference_body_length", 32, $"1.0"),
            Line("    Wave_diffrac_solution", 32, $"2"),
            Line("    If_remove_irr_freq", 32, $"{(Lid is null ? 0 : 1)}"),
            Line("    Number of threads", 32, $"2"),
            "",
            "   # Points for the pressure",
            Line("    Number_of_field_points", 32, $"1"),
            Invariant($"    {1.5 * Radius} 0.0 {-0.5 * Radius}"),
            "   # End of the points",
        ];

        // HAMS also solves for the motions, which needs a mass and a stiffness. They do not touch the coefficients.
        double mass = Hemisphere.DisplacedMass(Radius, HamsFolder.Density), inertia = 0.4 * mass * Radius * Radius;
        static string[] Matrix(string title, params double[] diagonal) =>
            [title, .. Enumerable.Range(0, 6).Select(
                i => string.Join(' ', Enumerable.Range(0, 6).Select(j => MeshFormats.Number(i == j ? diagonal.ElementAtOrDefault(i) : 0))))];
        string[] hydrostatics =
        [
            "Centre of gravity",
            Invariant($"{Center.X} {Center.Y} {Center.Z}"),
            .. Matrix("Mass", mass, mass, mass, inertia, inertia, inertia),
            .. Matrix("Linear damping from outside"),
            .. Matrix("Quadratic damping from outside"),
            .. Matrix("Hydrostatic stiffness", 0, 0, HamsFolder.Density * HamsFolder.Gravity * Math.PI * Radius * Radius),
            .. Matrix("Stiffness from outside"),
        ];
        return
        [
            new("Input/ControlFile.in", control),
            new("Input/HullMesh.pnl", MeshFormats.Hams(Hull, "The hull of a floating hemisphere")),
            .. Lid is null
                ? []
                : (CaseFile[])[new("Input/WaterplaneMesh.pnl", MeshFormats.Hams(Lid, "The waterplane of a floating hemisphere"))],
            new("Input/Hydrostatic.in", hydrostatics),
            new("Output/Hams_format"),
            new("Output/Hydrostar_format"),
            new("Output/Wamit_format"),
        ];
    }
}
