/* Eases, tangents and handles under the names that people give them. The expected values are
 * Penner's formulas, and the cubic Hermite and Bezier polynomials, worked out at simple times. */
#include "support/support.h"

#define QUIET "strict no-header no-time "

Test(roles, an_ease_warps_a_line)
{
    EXPECT_OUTPUTS(
        {"t,x,easing\n0,0,easeInQuad\n1,8,\n2,0,\n", QUIET "at=0.5,1.25", "2\n6\n"},
        {"[{\"time\":0,\"x\":0,\"Easing_Func\":\"quad.out\"},{\"time\":1,\"x\":8}]", QUIET "at=0.5",
         "6\n"},
        {"t,x,interpolation\n0,0,hold\n1,8,linear\n2,0,\n", QUIET "at=0.5,1.25", "0\n6\n"},
        {"t,x,easing\n0,0,\"0.5,0,0.5,1\"\n64,32,\n", QUIET "at=19", "5\n"},
        {"t,v,ease_x1,ease_x2,ease_y1,ease_y2\n0,0,0.5,0.5,0,1\n64,32,,,,\n", QUIET "at=19", "5\n"},
        {"t,x,easeType,easeMode\n0,0,Quad,Out\n1,8,,\n", QUIET "at=0.5", "6\n"},
        {"t,x,easing\n0,0,\n1,8,quadIn\n2,0,quadOut\n", QUIET "role=easing=ease-before at=0.5,1.5",
         "2\n2\n"},
        {"t,x,easing\n0,0,2\n1,8,-1\n2,0,\n",
         QUIET "ease=2=step ease=-1=quad-in ease=1=step at=0.5,1.5", "0\n6\n"});
}

/* The natural cubic through (0, 0), (1, 8) and (2, 0) is 12 u - 4 u^3, which is 2.9375 at 1/4. */
Test(roles, an_ease_warps_the_curve_that_is_named)
{
    EXPECT_OUTPUTS(
        {"t,x,easing\n0,0,easeInQuad\n1,8,\n2,0,\n", QUIET "spline=cubic at=0.5", "2.9375\n"},
        {"t,x,ease\n0,0,quad-in\n1,8,\n2,0,\n", QUIET "at=0.5", "2.9375\n"},
        {"t,x,ease\n0,0,quadIn\n1,8,\n2,0,\n", QUIET "at=0.5", "2\n"},
        {"t,x,easing\n0,0,smooth\n1,8,quadIn\n2,0,\n", QUIET "at=0.25,1.5", "2.9375\n6\n"},
        {"t,x,interpolation\n0,0,\n1,8,step\n2,0,\n", QUIET "at=0.25", "2.9375\n"},
        {"t,x,interp\n0,0,Catmull_Rom\n1,8,\n2,0,\n", QUIET "at=0.5", "5\n"},
        {"t,x,outTangent,inTangent,easing\n0,0,0,0,quadIn\n1,8,0,0,\n", QUIET "at=0.5", "1.25\n"});
    EXPECT_NOTES(
        {"t,x,ease\n0,0,quad-in\n1,8,\n2,0,\n", "strict", "-s linear makes them warp lines"});
}

Test(roles, an_ease_in_a_part_shapes_only_that_part)
{
    const char *keys = "t,arm.x,leg.x,arm.y,arm.easing,easing\n0,0,0,0,quadIn,quadOut\n1,8,8,16,,"
                       "quadIn\n2,0,0,0,,\n";
    EXPECT_OUTPUTS({keys, "strict at=0.5,1.5", "t,arm.x,leg.x,arm.y\n0.5,2,6,4\n1.5,6,6,12\n"},
                   {"track,t,a,b,a_easing\np,0,0,0,quadIn\np,1,8,8,\n", "strict at=0.5",
                    "t,p.a,p.b\n0.5,2,4\n"});
}

Test(roles, doubts_about_eases_are_guesses)
{
    EXPECT_NOTES(
        {"t,x,easing\n0,0,easeIn\n1,8,\n", "",
         "--ease easeIn=ease-in keeps this, and --ease easeIn=quad-in"},
        {"t,x,easing\n0,0,my wobble\n1,8,\n", "", "in:2: note: the ease 'my wobble' is not known"},
        {"t,x,easing\n0,0,my wobble\n1,8,\n", "", "--ease 'my wobble=linear'"},
        {"t,x,interpolation\n0,0,none\n1,8,\n", "", "--ease none=linear"},
        {"t,x,how\n0,0,quadIn\n1,8,\n", "", "--role how=ease keeps this"},
        {"t,x,easing\n0,0,\n1,8,quadIn\n", "", "--role easing=ease-before"},
        {"t,x,tweenKind\n0,0,soft\n1,8,\n", "", "--role tweenKind=none"});
    EXPECT_BAD_DATA({"t,x,easing\n0,0,easeIn\n1,8,\n", "strict", "CSS's ease"},
                    {"t,x,ease\n0,0,wobble\n1,8,\n", "", "--ease wobble=linear"},
                    {"[{\"t\":0,\"x\":0,\"easing\":[2,0,1,1]}]", "", "easing is no cubic-bezier"},
                    {"t,x,a,b\n0,0,1,1\n", "role=a,b=ease", "gives an ease 2 numbers"},
                    {"t,x\n0,0\n", "role=y=ease", "--role 'y' matches no column"});
    EXPECT_BAD_USAGE({"0 0\n", "role=x=wobble", "in-handle"},
                     {"0 0\n", "role=ease", "columns, =, and"},
                     {"0 0\n", "ease=a=wobble", "2=step"});
}

Test(roles, a_log_is_no_animation)
{
    EXPECT_OUTPUTS(
        {"t,in,out,hr,offset,type\n0,0,0,0,0,0\n2,2,4,6,8,10\n", "strict at=1",
         "t,in,out,hr,offset,type\n1,1,2,3,4,5\n"},
        {"t,in_x,in_y,v\n0,0,0,0\n2,2,4,6\n", "strict at=1", "t,in_x,in_y,v\n1,1,2,3\n"},
        {"t,co,v\n0,0,0\n2,2,4\n", "strict at=1", "t,co,v\n1,1,2\n"},
        {"t,raw,interpolation\n0,0,0.5\n2,2,1.5\n", "at=1", "t,raw,interpolation\n1,1,1\n"},
        {"t,x,event\n0,0,step\n2,2,hold\n", "at=1", "t,x\n1,1\n"},
        {"t,x,inTangent\n0,0,0\n2,2,4\n", "strict columns=x,inTangent at=1",
         "t,x,inTangent\n1,1,2\n"},
        {"t,x,x_in\n0,0,0\n2,2,4\n", "strict role=x_in=value at=1", "t,x,x_in\n1,1,2\n"});
}

/* With flat ends, 8 (3 u^2 - 2 u^3) is 1.25 at a quarter. */
Test(roles, tangents)
{
    static const char *const headers[] = {"inTangent,outTangent", "tangent_in,tangent_out",
                                          "In Slope,Out Slope", "leftTangent,rightTangent",
                                          "value.inTangent,value.outTangent"};
    for (size_t i = 0; i < COUNT(headers); i++)
        EXPECT_OUTPUTS({format("time,value,%s\n0,0,7,0\n1,8,0,7\n", headers[i]), "strict at=0.25",
                        "time,value\n0.25,1.25\n"});
    EXPECT_OUTPUTS(
        {"t,X,Y,Tangent Y,Tangent X\n0,0,0,16,0\n1,8,16,16,0\n", QUIET "at=0.25", "1.25,4\n"},
        {"t,fov,pos.x,pos.y,tangent.x,tangent.y\n0,0,0,0,0,0\n1,4,8,8,0,0\n", QUIET "at=0.25",
         "1,1.25,1.25\n"},
        {"t,p,m\n0,0,0\n1,8,0\n", QUIET "role=m=tangent at=0.25", "1.25\n"});
    EXPECT_NOTES(
        {"x,y,inTangent.x,inTangent.y,outTangent.x,outTangent.y\n0,0,-1,0,1,0\n4,4,0,-1,0,1\n",
         "time=none", "--role inTangent=in-offset --role outTangent=out-offset"},
        {"t,v,outTangent.x,outTangent.y\n0,0,1,0\n4,4,1,0\n", "", "--role outTangent=out-offset"});
    EXPECT_BAD_DATA(
        {"t,x,m,n\n0,0,0,0\n", "role=m,n=tangent", "\"m,n\" has 2 values, and needs 1"});
}

/* The Bezier (100, 50), (132, 50), (132, 82), (164, 82) is at (119, 55) at a quarter. */
Test(roles, handles_on_timed_keys)
{
    static const char *const forms[] = {
        "frame,value,handle_left_x,handle_left_y,handle_right_x,handle_right_y,handle_left_"
        "type\n100,50,,,132,50,FREE\n164,82,132,82,,,FREE\n",
        "t,v,prevControl.v,prevControl.t,nextControl.v,nextControl.t\n100,50,,,0,32\n164,82,0,-32,,"
        "\n",
        "[{\"t\":100,\"v\":50,\"handleOut\":[32,0]},{\"t\":164,\"v\":82,\"handleIn\":[-32,0]}]",
        "[{\"t\":100,\"value\":50,\"out\":{\"time\":32,\"value\":0}},{\"t\":164,\"value\":82,"
        "\"in\":{\"value\":0,\"time\":-32}}]"};
    for (size_t i = 0; i < COUNT(forms); i++)
        EXPECT_OUTPUTS({forms[i], QUIET "at=119", "55\n"});
    EXPECT_OUTPUTS({"1700000100 50 0 0 32 0\n1700000164 82 -32 0 0 0\n",
                    QUIET "role=3,4=in-offset role=5-6=out-offset at=1700000119", "55\n"});
    EXPECT_NOTES({"t,v,handleOut.t,handleOut.v\n0,0,1,0\n3,1,,\n", "",
                  "--role handleOut=out-offset makes them offsets"});
    EXPECT_BAD_DATA({"t,v,handleOut.t,handleOut.v\n0,0,1,\n3,1,1,1\n", "",
                     "in:2: \"handleOut\" lacks a number"});
}

Test(roles, handles_on_a_path)
{
    const char *polygon = "segment,t,x,y\n0,0,10,20\n0,0.333,10,20\n0,0.667,13,22\n0,1,16,20\n";
    EXPECT_OUTPUTS({"x,y,hlx,hly,hrx,hry\n10,20,,,,\n16,20,13,22,19,18\n",
                    "strict emit=bezier digits=3", polygon},
                   {"[{\"x\":10,\"y\":20},{\"x\":16,\"y\":20,\"handleIn\":[-3,2]}]",
                    "strict emit=bezier digits=3", polygon});
}

Test(roles, check_hints_at_the_roles)
{
    const char *keys = "time,x,easing\n0,0,quadIn\n1,8,\n";
    ks_options *options = ks_options_new();
    ks_report *report = ks_report_new();
    ks_document *document;
    cr_assert_eq(ks_options_set(options, "check", NULL, report), KS_OK);
    cr_assert_eq(ks_document_parse(&document, keys, strlen(keys), "in", options, report), KS_OK);
    cr_expect_str_eq(ks_report_hint(report, 0),
                     "in: hint: the values are x; the roles are time=time, easing=ease");
    cr_expect_null(ks_report_hint(report, 1));
    ks_document_free(document);
    ks_report_free(report);
    ks_options_free(options);
    const char *path = scratch_file("keys.csv", keys);
    expect_shell(
        format("keyspline --check %s; script -qec 'keyspline --check %s' /dev/null | grep -c hint",
               path, path),
        0, "1\n", "");
}
