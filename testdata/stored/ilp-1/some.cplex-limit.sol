<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolutions version="1.2">
 <CPLEXSolution version="1.2">
  <header
    problemName="some.lp"
    solutionName="incumbent"
    solutionIndex="-1"
    objectiveValue="0"
    solutionTypeValue="3"
    solutionTypeString="primal"
    solutionStatusValue="128"
    solutionStatusString="populate solution limit exceeded"
    solutionMethodString="mip"
    primalFeasible="1"
    dualFeasible="1"
    MIPNodes="3"
    MIPIterations="0"
    writeLevel="2"/>
  <quality
    epInt="1.0000000000000001e-05"
    epRHS="9.9999999999999995e-07"
    maxIntInfeas="0"
    maxPrimalInfeas="0"
    maxX="1"
    maxSlack="2"/>
  <variables>
   <variable name="x1" index="0" value="0"/>
   <variable name="x2" index="1" value="1"/>
   <variable name="b1" index="2" value="0"/>
   <variable name="b2" index="3" value="0"/>
   <variable name="b3" index="4" value="0"/>
   <variable name="b4" index="5" value="1"/>
   <variable name="b5" index="6" value="0"/>
   <variable name="b6" index="7" value="0"/>
   <variable name="b7" index="8" value="0"/>
  </variables>
 </CPLEXSolution>
 <CPLEXSolution version="1.2">
  <header
    problemName="some.lp"
    solutionName="p3"
    solutionIndex="0"
    objectiveValue="0"
    solutionTypeValue="3"
    solutionTypeString="primal"
    solutionStatusValue="127"
    solutionStatusString="integer feasible solution"
    solutionMethodString="mip"
    primalFeasible="0"
    dualFeasible="0"
    writeLevel="2"/>
  <quality
    epInt="1.0000000000000001e-05"
    epRHS="9.9999999999999995e-07"
    maxIntInfeas="0"
    maxPrimalInfeas="0"
    maxX="1"
    maxSlack="2"/>
  <variables>
   <variable name="x1" index="0" value="0"/>
   <variable name="x2" index="1" value="1"/>
   <variable name="b1" index="2" value="0"/>
   <variable name="b2" index="3" value="0"/>
   <variable name="b3" index="4" value="0"/>
   <variable name="b4" index="5" value="1"/>
   <variable name="b5" index="6" value="0"/>
   <variable name="b6" index="7" value="0"/>
   <variable name="b7" index="8" value="0"/>
  </variables>
 </CPLEXSolution>
 <CPLEXSolution version="1.2">
  <header
    problemName="some.lp"
    solutionName="p2"
    solutionIndex="1"
    objectiveValue="0"
    solutionTypeValue="3"
    solutionTypeString="primal"
    solutionStatusValue="127"
    solutionStatusString="integer feasible solution"
    solutionMethodString="mip"
    primalFeasible="0"
    dualFeasible="0"
    writeLevel="2"/>
  <quality
    epInt="1.0000000000000001e-05"
    epRHS="9.9999999999999995e-07"
    maxIntInfeas="0"
    maxPrimalInfeas="0"
    maxX="2"
    maxSlack="2"/>
  <variables>
   <variable name="x1" index="0" value="1"/>
   <variable name="x2" index="1" value="2"/>
   <variable name="b1" index="2" value="1"/>
   <variable name="b2" index="3" value="1"/>
   <variable name="b3" index="4" value="0"/>
   <variable name="b4" index="5" value="0"/>
   <variable name="b5" index="6" value="-0"/>
   <variable name="b6" index="7" value="-0"/>
   <variable name="b7" index="8" value="1"/>
  </variables>
 </CPLEXSolution>
</CPLEXSolutions>
